import { dirname, resolve } from 'node:path';
import type { Editing } from '../../core/editing/draft.ts';
import type { Document } from '../../core/model/document.ts';
import type { Options } from '../options.ts';
import { isPacked } from '../packed/built-in.ts';
import { surroundingsOf } from '../project/open-panel.ts';

/** What the screen's editor works through. It loads nothing until it is used, and a packed program has none. */
export function editingOf({ dialect, files, project }: Document, options: Options): Editing | undefined {
  if (isPacked()) return undefined;
  const file = files[0] ?? project.config;
  const surroundings = () =>
    surroundingsOf({ ...options, config: file, dialect: options.dialect ?? (dialect || undefined) });
  return {
    open: async () => (await import('../../dialects/editing/open-draft.ts')).openDraft(file, surroundings()),
    async pack(name, mayReplace) {
      const { isInTheWay, writeProgram } = await import('../packing/write-program.ts');
      const { openDocument } = await import('../../dialects/loading/open-document.ts');
      const path = resolve(dirname(file), name);
      if (isInTheWay(path) && !(await mayReplace())) return false;
      writeProgram(path, openDocument(file, surroundings()), options);
      return true;
    },
  };
}
