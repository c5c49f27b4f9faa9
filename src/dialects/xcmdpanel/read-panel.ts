import { basename, dirname } from 'node:path';
import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { Reading } from '../../core/model/document.ts';
import type { Entry } from '../../core/model/entry.ts';
import type { LoadContext } from '../dialect.ts';
import { type JobMaker, nestingJobs } from '../nested-panels.ts';
import { DEFAULT_NAMES } from './find.ts';
import { type Pair, readPairs } from './pairs.ts';
import type { Settings } from './settings.ts';

export function readPanel(source: SourceFile, context: LoadContext, settings: Settings): Reading {
  const { pairs, diagnostics } = readPairs(source);
  const makeJob = nestingJobs(context, settings.oneshot);
  const exit: Entry = { kind: 'button', id: '', label: 'Exit', action: { kind: 'quit', status: 0 } };
  return {
    panel: {
      title: settings.title ?? titleOf(source.path),
      entries: [...pairs.map((pair) => entryOf(pair, makeJob)), exit],
      fields: [],
      layout: settings.paned ? 'list' : 'grid',
      ghost: settings.ghost,
      oneshot: settings.oneshot,
    },
    diagnostics: [...diagnostics, ...settings.warnings],
  };
}

function entryOf({ label, command, span }: Pair, makeJob: JobMaker): Entry {
  if (command === '') return { kind: 'label', id: '', label, span };
  return { kind: 'button', id: '', label, span, command, action: { kind: 'run', job: makeJob(command, span) } };
}

// A folder's own panel goes by the folder's name.
const titleOf = (path: string): string =>
  (DEFAULT_NAMES.includes(basename(path)) && basename(dirname(path))) || basename(path);
