import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { isSimple } from '../../../src/tui/text/graphemes.ts';
import { fit } from '../../../src/tui/text/line.ts';
import { wrap, wrapProse } from '../../../src/tui/text/wrap.ts';

const textOf = (line) => line.map(({ text }) => text).join('');
const awkward = fc.string({
  unit: fc.constantFrom('a', ' ', '漢', '🙂', 'e\u0301', '\t', '\x1b', '\n', '\x9b', '👨‍👩‍👧'),
});

test('a fitted line has exactly its width and no control character', () => {
  fc.assert(
    fc.property(awkward, fc.nat(20), (text, width) => {
      const fitted = textOf(fit([{ text }], width));
      expect(stringWidth(fitted)).toBe(width);
      expect(fitted).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('every character that is taken for one cell is one cell', () => {
  const simple = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).filter(isSimple);
  expect(simple.length).toBeGreaterThan(1000);
  expect(simple.filter((character) => stringWidth(character) !== 1)).toEqual([]);
});

test('wrapping breaks at spaces, and inside a word only when it must', () => {
  expect(wrap('one two three\n  indented abcdefghijklm', 10).map(textOf)).toEqual([
    'one two',
    'three',
    '  indented',
    'abcdefghij',
    'klm',
  ]);
});

test('help that is too wide is reflowed, and help that fits is left alone', () => {
  const help = 'This help was broken by its author at about\nforty characters.\n\n  a table row';
  expect(wrapProse(help, 60).map(textOf)).toEqual(help.split('\n'));
  expect(wrapProse(help, 36).map(textOf)).toEqual([
    'This help was broken by its author',
    'at about forty characters.',
    '',
    '  a table row',
  ]);
});
