import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';
import { classic } from './command-line.ts';
import { KEYWORDS } from './keywords.ts';
import { loadStartIt } from './load.ts';

const LINES_JUDGED = 2000;

export const startit: Dialect = {
  name: 'startit',
  commandsRunIn: 'file-folder',
  resemblance,
  load: loadStartIt,
  classic,
};

function resemblance({ text }: SourceFile): number {
  const firstWords: string[] = [];
  for (const [, word = ''] of text.matchAll(/^[ \t]*([^\s#]\S*)/gm)) {
    if (firstWords.push(word) === LINES_JUDGED) break;
  }
  const known = firstWords.filter((word) => KEYWORDS.includes(word));
  const telling = ['appname', 'appline', 'appdir', 'oaaname', 'projectlist'].filter((word) => known.includes(word));
  if (telling.length === 0) return 0;
  if (known.length >= firstWords.length / 2) return telling.length > 1 ? 1 : 0.8;
  return telling.length > 1 && known.includes('end') ? 0.6 : 0;
}
