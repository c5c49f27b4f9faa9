import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseReceivedTerm, parseTerm } from '../../src/grammars/icl.ts';
import { writeTerm } from '../../src/oaa/terms.ts';
import { corpus } from '../support/corpus.js';

function rewritten(text, parse = parseTerm) {
  try {
    return writeTerm(parse(text));
  } catch (thrown) {
    if (!thrown.location) throw thrown;
    return undefined;
  }
}

test.each([
  [' greet( world , [1, -2.5e3, Who] ) . ', 'greet(world,[1,-2.5e3,Who])'],
  ["'Don''t'('c:\\')", "'Don''t'('c:\\')"],
  ['x = 1 + 2 * 3 - Y', '=(x,-(+(1,*(2,3)),Y))'],
  ['=(x,-(Y))', '=(x,-(Y))'],
  ['go :- (a, b ; c)', ':-(go,(a,;(b,c)))'],
])('%s is written as %s', (text, written) => {
  expect(rewritten(text)).toBe(written);
});

test.each(['', 'f(', 'f(a,)', 'a b', "'open", 'a. b.'])('%j is refused', (text) => {
  expect(rewritten(text)).toBeUndefined();
});

test.each(['f("text")', '[head|Tail]', '{a}'])('%s is taken from a peer, but never sent', (text) => {
  expect(rewritten(text)).toBeUndefined();
  expect(rewritten(text, parseReceivedTerm)).toBeDefined();
});

test.each([
  ['brackets', '['.repeat(100_000)],
  ['operators', `a${'+a'.repeat(100_000)}`],
])('deep %s meet the limit, not the end of the stack', (_, text) => {
  expect(() => parseTerm(text)).toThrow('limit of 64');
});

test('any text is refused, or written in a form that reads back the same', () => {
  const token = fc.constantFrom(..."a|X|_|1|.|,|(|)|[|]|f(|'|''|\"|icldataq(|-|=|:|;| |\\".split('|'));
  const property = fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
    const written = rewritten(tokens.join(''));
    if (written !== undefined) expect(rewritten(written)).toBe(written);
  });
  fc.assert(property, { seed: 3378, numRuns: 3000 });
});

describe.skipIf(!corpus)("SRI's parser", () => {
  test('takes and refuses the same terms, and writes them alike', () => {
    const rows = readFileSync(join(corpus, 'oaa-wire/icl-parse-results.tsv'), 'utf8').trim().split('\n');
    for (const [text, verdict, written] of rows.map((row) => row.split('\t'))) {
      // SRI's writer numbers anonymous variables, and puts a stray zero byte before a group.
      const expected = verdict === 'ok' ? written.replace('<NUL>', '').replace(/\b_1\b/, '_') : undefined;
      expect(rewritten(text), text).toBe(expected);
    }
  });
});
