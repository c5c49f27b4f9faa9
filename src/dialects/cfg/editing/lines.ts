import type { Range } from '../../../grammars/cfg.ts';
import type { Replacement } from '../../saving/replacements.ts';

export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

/** Before the line's newline. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end === -1 ? text.length : end;
}

/** Goes up from the start of a line for as long as the lines above pass the test, but not above `least`. */
export function startOfRun(text: string, from: number, test: RegExp, least = 0): number {
  let start = from;
  while (start > least) {
    const above = lineStart(text, start - 1);
    if (above < least || !test.test(text.slice(above, start - 1))) break;
    start = above;
  }
  return start;
}

/** `lines` has no newline at its end. A file that lacks its last newline goes on lacking it. */
export function insertBelow(text: string, offset: number, lines: string): Replacement {
  const end = lineEnd(text, offset);
  return end === text.length ? { start: end, end, text: `\n${lines}` } : insertAt(end + 1, `${lines}\n`);
}

export const insertAt = (offset: number, text: string): Replacement => ({ start: offset, end: offset, text });

export function removeLines(text: string, range: Range): Replacement {
  const [start, end] = [lineStart(text, range.start), lineEnd(text, range.end)];
  return end === text.length ? { start: Math.max(0, start - 1), end, text: '' } : { start, end: end + 1, text: '' };
}

/** Leaves out what the old and the new text begin and end with alike. */
export function narrowed(text: string, { start, end, text: wanted }: Replacement): Replacement {
  const most = Math.min(end - start, wanted.length);
  let head = 0;
  while (head < most && text[start + head] === wanted[head]) head += 1;
  let tail = 0;
  while (tail < most - head && text[end - 1 - tail] === wanted[wanted.length - 1 - tail]) tail += 1;
  return { start: start + head, end: end - tail, text: wanted.slice(head, wanted.length - tail) };
}
