import { isError, PanelError, type SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { Values } from '../../core/model/field.ts';
import { asWritten } from '../../core/model/template.ts';
import type { Environment } from '../dialect.ts';
import { applyReplacements } from '../saving/replacements.ts';
import { saveFile } from '../saving/save-file.ts';
import type { Item } from './fields.ts';
import { type ElementChange, editElements } from './file/edit-elements.ts';
import { type Elements, elementsOf } from './file/elements.ts';
import { readScript, type Script } from './file/script.ts';
import { type Contents, type Form, readForm } from './form.ts';
import { type History, historyOf } from './history.ts';
import { changedItems, expansionProblems, writtenValue } from './values.ts';

/** An open file. Its form changes when the file's code has run and when values are saved. */
export class Configuration {
  script: Script;
  form: Form;
  readonly history: History;
  private evaluated: Contents | undefined;

  constructor(
    source: SourceFile,
    readonly env: Environment,
  ) {
    this.history = historyOf(source.path);
    this.script = readScript(source);
    this.form = this.formFrom(contentsOf(this.script));
  }

  get codeHasRun(): boolean {
    return this.evaluated !== undefined;
  }

  /** Takes what the file's code came to. Throws a PanelError, and stays as it was, if that is no valid form. */
  adopt(contents: Contents): void {
    this.form = checked(this.formFrom(contents));
    this.evaluated = contents;
  }

  /** Says whether anything had changed. Throws a PanelError, and leaves the file alone, if it cannot save. */
  save(values: Values): boolean {
    const changed = changedItems(this.form, values);
    if (changed.length === 0) return false;
    const [problem] = expansionProblems(this.form, values);
    if (problem) throw new PanelError(`cannot save: ${problem.message}`, undefined, problem.hint);

    const changes = this.changesFor(changed, values);
    const replacements = editElements(this.script, changes);
    const { source } = this.script;
    const script = readScript({ ...source, text: applyReplacements(source.text, replacements) });
    // Never write a file that would not open again.
    checked(readForm(script.source, contentsOf(script)));
    const { text } = saveFile(source, replacements, { backup: true });

    this.history.lastSave = { text, defaults: defaultsOf(this.form) };
    this.script = script;
    for (const { key, value } of changes) this.evaluated?.elements.config.set(key, { value });
    this.form = this.formFrom(this.evaluated ?? contentsOf(script));
    return true;
  }

  private changesFor(items: Item[], values: Values): ElementChange[] {
    const written = elementsOf(this.script).config;
    const assignments = new Set(this.script.assignments.map(({ command }) => command));
    const lastScript = this.script.code.findLast((command) => !assignments.has(command))?.start ?? -1;
    return items.map((item) => {
      const { value, span } = written.get(item.key) ?? {};
      const afterCode = value !== item.saved && (span?.start ?? -1) < lastScript;
      return { array: 'config', key: item.key, value: writtenValue(item, values), afterCode };
    });
  }

  // A field with no default has its value as one, and a Save must not change what Reset restores.
  private formFrom(contents: Contents): Form {
    const { source } = this.script;
    const { lastSave } = this.history;
    if (lastSave?.text !== source.text) return readForm(source, contents);
    const elements = { ...contents.elements, default: new Map([...lastSave.defaults, ...contents.elements.default]) };
    return readForm(source, { ...contents, elements });
  }
}

const contentsOf = (script: Script): Contents => ({
  elements: elementsOf(script),
  procs: new Set(script.procs.keys()),
  isComplete: script.code.length === 0,
});

const defaultsOf = ({ items }: Form): Elements['default'] =>
  new Map(items.map(({ key, field }) => [key, { value: asWritten(field.default) }]));

function checked(form: Form): Form {
  const errors = [...form.diagnostics.filter(isError), ...expansionProblems(form, new Map())];
  if (errors.length > 0) throw new PanelError(errors);
  return form;
}
