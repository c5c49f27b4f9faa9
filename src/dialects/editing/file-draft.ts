import { existsSync } from 'node:fs';
import { PanelError, type SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { Draft, Version } from '../../core/editing/draft.ts';
import type { Change } from '../../core/editing/outline.ts';
import { Scope } from '../../core/expansion/scope.ts';
import type { Document } from '../../core/model/document.ts';
import type { Dialect } from '../dialect.ts';
import { openReading, type Surroundings } from '../loading/open-document.ts';
import { createFile, saveFile } from '../saving/save-file.ts';
import type { Changed, Format } from './format.ts';
import type { Revision } from './revision.ts';

const LARGE_TEXT = 200_000;

export interface DraftOrigin {
  dialect: Dialect;
  format: Format;
  surroundings: Surroundings;
  /** Absent for a file that does not exist yet. */
  onDisk: Revision | undefined;
  first: Revision;
}

/** A draft as a history of texts, each of which has been loaded like a real file. */
export class FileDraft implements Draft {
  current: Version;
  private step: Changed;
  private readonly past: Changed[] = [];
  private future: Changed[] = [];
  private onDisk: Revision | undefined;
  private savedText: string;

  /** Throws a PanelError if the first text does not open. */
  constructor(private readonly origin: DraftOrigin) {
    this.onDisk = origin.onDisk;
    this.step = { revision: origin.first };
    this.savedText = this.source.text;
    this.current = this.load(this.step);
  }

  get name(): string {
    return this.source.name;
  }

  get isNew(): boolean {
    return !this.onDisk || (!this.isUnsaved && this.onDisk.source.text !== this.savedText);
  }

  get isUnsaved(): boolean {
    return this.source.text !== this.savedText;
  }

  get isLarge(): boolean {
    return this.source.text.length > LARGE_TEXT;
  }

  get programName(): string {
    return this.origin.format.programName(this.source);
  }

  preview(change: Change): Version {
    return this.attempt(change).version;
  }

  apply(change: Change): void {
    const { step, version } = this.attempt(change);
    if (step.revision.source.text === this.source.text) return;
    this.past.push({ revision: this.step.revision, ...('id' in change && { subject: change.id }) });
    this.future = [];
    this.step = step;
    this.current = version;
  }

  undo(): boolean {
    return this.travel(this.past, this.future);
  }

  redo(): boolean {
    return this.travel(this.future, this.past);
  }

  save(): void {
    const { dialect, format, first } = this.origin;
    const { revision } = this.step;
    if (dialect.resemblance(this.source) === 0 && dialect.resemblance(first.source) > 0) {
      const hint = 'give it a title, or add something';
      throw new PanelError(`cannot save ${this.name}: too little is left to know it for a panel`, undefined, hint);
    }
    if (this.onDisk)
      saveFile(this.onDisk.source, revision.replacementsFrom(this.onDisk), { backup: format.keepsBackup });
    else createFile(this.source);
    this.onDisk = revision;
    this.savedText = this.source.text;
  }

  saveCopy(): string {
    const { path, name, text } = this.source;
    let suffix = '.edited';
    for (let count = 2; existsSync(path + suffix); count += 1) suffix = `.edited${count}`;
    // It may hold what others are not meant to read.
    return createFile({ path: path + suffix, name: name + suffix, text }, 0o600).name;
  }

  private get source(): SourceFile {
    return this.step.revision.source;
  }

  private attempt(change: Change): { step: Changed; version: Version } {
    const step = this.origin.format.change(this.step.revision, change);
    const version = this.load(step);
    // Loading is lenient about stored values while some of a file's code has not run.
    const fault = faultInValues(version.document);
    if (fault && !faultInValues(this.current.document)) throw fault;
    return { step, version };
  }

  private travel(from: Changed[], to: Changed[]): boolean {
    const step = from.at(-1);
    if (!step) return false;
    this.current = this.load(step);
    from.pop();
    to.push(this.step);
    this.step = step;
    return true;
  }

  private load({ revision: { source }, subject }: Changed): Version {
    const { dialect, format, surroundings } = this.origin;
    const document = openReading(
      dialect,
      { file: source.path, load: (context) => dialect.load(source, context) },
      surroundings,
    );
    return { document, outline: format.outline(source, document.panel), subject };
  }
}

function faultInValues({ panel, store }: Document): unknown {
  if (!store) return undefined;
  const scope = new Scope(panel.fields, store.values());
  try {
    for (const { name } of panel.fields) scope.value(name);
    return undefined;
  } catch (thrown) {
    return thrown;
  }
}
