import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import { didYouMean } from '../../core/diagnostics/suggest.ts';
import { KEYWORDS } from './keywords.ts';

const LINES_JUDGED = 2000;
const TELLING = ['appname', 'appline', 'appdir', 'oaaname', 'projectlist'];

export function resemblance({ text }: SourceFile): number {
  const firstWords: string[] = [];
  for (const [, word = ''] of text.matchAll(/^[ \t]*([^\s#]\S*)/gm)) {
    if (firstWords.push(word) === LINES_JUDGED) break;
  }
  const known = firstWords.filter((word) => KEYWORDS.includes(word));
  const telling = TELLING.filter((word) => known.includes(word));
  if (telling.length > 0 && known.length >= firstWords.length / 2) return telling.length > 1 ? 1 : 0.8;
  if (telling.length > 1 && known.includes('end')) return 0.6;
  return isMistyped(firstWords) ? 0.6 : 0;
}

/** Capitals, colons and misspellings. Without a line like `end`, that could as well be YAML. */
function isMistyped(firstWords: string[]): boolean {
  const words = firstWords.map((word) => word.toLowerCase().replace(/[:=].*/, ''));
  if (!words.some((word) => TELLING.includes(word)) || !firstWords.some((word) => /^e[nd]+$/i.test(word))) return false;
  return words.filter((word) => didYouMean(word, KEYWORDS)).length > words.length / 2;
}
