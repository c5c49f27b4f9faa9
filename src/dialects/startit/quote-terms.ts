import { HOLE } from '../../core/expansion/shell-context.ts';
import type { Piece } from '../../core/model/job.ts';

const TOKEN = /'[^'\n]*'|"(?:[^"\\\n]|\\.)*"|`[^`\n]*`|\\.|;+|./sy;
const UP_TO_BRACKET = /(?:[^\s'"`\\()<>|&;]|'[^'\n]*')*\(/y;
const SHELL_BRACKET = /(?:if|while|switch)\(|\w+\(\) *[{(]/y;
const BETWEEN_WORDS = /^[\s;&|<>(]/;

/**
 * Makes shell source of lines that were written for a program that had no shell. A word that is a Prolog term
 * becomes one argument. From line `firstAppline` on (counted from 0), a `;` in the middle of a word is text.
 */
export function quoteTerms(pieces: Piece[], firstAppline: number): Piece[] {
  const values = pieces.filter((piece) => typeof piece !== 'string');
  const lines = pieces
    .map((piece) => (typeof piece === 'string' ? piece : HOLE))
    .join('')
    .split('\n');
  return lines
    .map((line, index) => quoteLine(line, index >= firstAppline))
    .join('\n')
    .split(HOLE)
    .flatMap((source, index) => [source, values[index] ?? ''])
    .filter((piece) => piece !== '');
}

function quoteLine(line: string, isAppline: boolean): string {
  const isText = (token: string, at: number) =>
    isAppline && token.startsWith(';') && /\S/.test(line.charAt(at - 1)) && /\S/.test(line.charAt(at + token.length));
  let source = '';
  let subshells = 0;
  let startsWord = true;
  let isBalanced = true;
  for (let at = 0; at < line.length; ) {
    if (startsWord && line[at] === '#') return source + line.slice(at);
    if (startsWord && isBalanced && opensTerm(line, at)) {
      const word = bracketedWord(line, at, isText);
      // Looking again from each later word would take quadratic time.
      isBalanced = word !== undefined;
      if (word !== undefined && !isGlob(word)) {
        source += word.replace(/^(\w+=)?(.*)$/s, (_, name = '', term) => name + quoted(term));
        at += word.length;
        continue;
      }
    }
    const token = matchAt(TOKEN, line, at);
    const escapes = subshells === 0 && isText(token, at);
    if (token === '(' || token === ')') subshells = Math.max(0, subshells + (token === '(' ? 1 : -1));
    source += escapes ? token.replaceAll(';', '\\;') : token;
    startsWord = !escapes && BETWEEN_WORDS.test(token);
    at += token.length;
  }
  return source;
}

function opensTerm(line: string, at: number): boolean {
  if (matchAt(/\[[^\s[]/y, line, at)) return true;
  return /[\w'\0]\($/.test(matchAt(UP_TO_BRACKET, line, at).slice(-2)) && !matchAt(SHELL_BRACKET, line, at);
}

const isGlob = (word: string): boolean => word.startsWith('[') && !/[(']|,[^\]]*\]\.?$/.test(word);

/** A word that may hold blanks inside its brackets. Nothing if they do not close. */
function bracketedWord(line: string, start: number, isText: (token: string, at: number) => boolean) {
  let depth = 0;
  let at = start;
  while (at < line.length) {
    const token = matchAt(TOKEN, line, at);
    if (depth === 0 && /^[\s;&|<>)]/.test(token) && !isText(token, at)) break;
    if (token === '(' || token === '[') depth += 1;
    if ((token === ')' || token === ']') && depth > 0) depth -= 1;
    at += token.length;
  }
  return depth === 0 ? line.slice(start, at) : undefined;
}

// Double quotes leave `$NAME` to the shell. Only outside them does a backslash mean the same to sh and to csh.
const quoted = (term: string): string => `"${term.replace(/["\\!]|\$(?![\w{(])/g, '"\\$&"')}"`;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}
