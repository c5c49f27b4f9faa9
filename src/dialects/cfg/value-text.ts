import type { Continuation, Token, Value } from '../../grammars/cfg.ts';

const isComment = ({ text }: Token): boolean => text.startsWith('#') || text.startsWith(';');

/** A value's lines, without comments and without the indentation that they share. */
export const proseOf = ({ first, more }: Value): string =>
  join(
    first,
    more.filter((line) => !isComment(line)),
  );

/** In a script, `#` lines are left to the shell, `;;` ends a case, and a here-document may hold anything. */
export function scriptOf({ first, more }: Value): string {
  const hasHeredoc = [first, ...more].some(({ text }) => text.includes('<<'));
  const lines = more.filter(({ text }) => hasHeredoc || !/^;(?![;&])/.test(text));
  return join(first, lines.slice(0, lines.findLastIndex((line) => !isComment(line)) + 1));
}

export const linesOf = ({ first, more }: Value): Token[] =>
  [first, ...more.filter((line) => !isComment(line))].filter(({ text }) => text !== '');

/** Split at commas and line ends. A comma after `\` or inside braces, as in `*.{c,h}`, stays. */
export function* itemsOf(value: Value): Generator<Token> {
  for (const line of linesOf(value)) {
    let from = 0;
    for (const { 0: found, index } of line.text.matchAll(/\\,|\{[^{}]*\}|,|$/g)) {
      if (found.length > 1) continue;
      const written = line.text.slice(from, index);
      const start = line.start + index - written.trimStart().length;
      const text = written.trim();
      if (text !== '') yield { text: text.replaceAll('\\,', ','), start, end: start + text.length };
      from = index + 1;
    }
  }
}

function join(first: Token, more: Continuation[]): string {
  if (more.length === 0) return first.text;
  const shared = more.reduce((least, { indent }) => Math.min(least, indent.length), Number.POSITIVE_INFINITY);
  const rest = more.map((line) => '\n'.repeat(line.blankLinesBefore + 1) + line.indent.slice(shared) + line.text);
  return (first.text + rest.join('')).replace(/^\n+/, '');
}
