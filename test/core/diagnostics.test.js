import { expect, test } from 'vitest';
import { error, warning } from '../../src/core/diagnostics/diagnostic.ts';
import { formatDiagnostic, formatDiagnostics } from '../../src/core/diagnostics/format.ts';
import { didYouMean } from '../../src/core/diagnostics/suggest.ts';

const spanOf = (text, word, name = 'f') => ({
  file: { name, text },
  start: text.indexOf(word),
  end: text.indexOf(word) + word.length,
});

test('a diagnostic underlines its place', () => {
  expect(formatDiagnostic(error('bad', spanOf('one\n\ttwo three\n', 'three'), 'mend it')).split('\n')).toEqual([
    'error: bad',
    ' --> f:2:6',
    '  |',
    '2 |  two three',
    '  |      ^^^^^ mend it',
  ]);
});

test('a very long line is cut round the place', () => {
  const text = formatDiagnostic(error('x'.repeat(1e5), spanOf(`${'a'.repeat(1e5)}HERE${'b'.repeat(1e5)}`, 'HERE')));
  const [excerpt, underline] = text.split('\n').slice(-2);
  expect(underline.indexOf('^')).toBe(excerpt.indexOf('HERE'));
  expect(text.length).toBeLessThan(1000);
});

test('errors come first, and only so many are shown', () => {
  const text = formatDiagnostics([...Array(99).fill(warning('minor')), error('major')]);
  expect(text).toMatch(/^error: major\n.*and 80 more$/s);
});

test('control characters are never passed on', () => {
  const title = '\x1b]0;title\x07\x9b2J';
  expect(formatDiagnostic(error(title, spanOf(title, 'title', title), title))).not.toMatch(/[\x1b\x07\x9b]/);
});

test('only a near word is suggested', () => {
  expect(['RUNN', 'banana', 'x'].map((word) => didYouMean(word, ['run', 'y']))).toEqual([
    'did you mean "run"?',
    undefined,
    undefined,
  ]);
});
