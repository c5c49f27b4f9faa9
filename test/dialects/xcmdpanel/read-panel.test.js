import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { summarise } from '../../../src/core/diagnostics/format.ts';
import { isEnabled } from '../../../src/core/model/entry.ts';
import { corpus } from '../../support/corpus.js';
import { expectSurvivesMutation } from '../../support/mutations.js';
import { repository, sandbox } from '../../support/sandbox.js';

const open = (text) => sandbox({ menu: text }).open('menu', { dialect: 'xcmdpanel' });
const pairsOf = ({ panel }) => panel.entries.slice(0, -1).map(({ label, command }) => [label, command]);

test.each([
  [
    'lines mean nothing',
    '(a)\n\n(b) (c)(d)',
    [
      ['a', 'b'],
      ['c', 'd'],
    ],
  ],
  ['there is no comment character', '# (a)(b) note', [['a', 'b']]],
  ['inner parentheses stay', '(a (1)) (echo $(date))', [['a (1)', 'echo $(date)']]],
  ['a backslash goes, whatever follows', String.raw`(\(\n) (a\\b\))`, [['(n', 'a\\b)']]],
  ['a backslash hides a parenthesis outside too', String.raw`\( (a)(b) \)`, [['a', 'b']]],
  ['nothing is trimmed', '( a )( b\\\n c\n)\\', [[' a ', ' b\n c\n']]],
])('%s', (_name, text, pairs) => {
  const document = open(text);
  expect(pairsOf(document)).toEqual(pairs);
  expect(document.diagnostics).toEqual([]);
});

test('only an empty command makes a label, and Exit comes last', () => {
  const { entries } = open('(a)() (b)( ) ()(c)').panel;
  expect(entries.map(({ kind }) => kind)).toEqual(['label', 'button', 'button', 'button']);
  expect(entries.at(-1)).toMatchObject({ label: 'Exit', action: { kind: 'quit', status: 0 } });
});

test.each([
  ['(a)(b)\n(c)', [['a', 'b']], 'menu:2: the label "c" has no command'],
  ['(a)(b)\n(c)(d\n(e)(f)', [['a', 'b']], 'menu:2: this "(" is never closed, so the rest of the file is left out'],
  [
    '(a)(b)\n:)\n(c)(d)',
    [
      ['a', 'b'],
      ['c', 'd'],
    ],
    'menu:2: this ")" closes nothing',
  ],
])('%j warns and keeps the rest', (text, pairs, message) => {
  const document = open(text);
  expect(pairsOf(document)).toEqual(pairs);
  expect(document.diagnostics.map(summarise)).toEqual([message]);
});

test('commands run in the working folder, wherever the file is', () => {
  const box = sandbox({ 'sub/menu': '(Where) (pwd)' });
  expect(box.open('sub/menu').panel.entries[0].action.job.baseDir).toBe(box.dir);
});

test('deep parentheses do not exhaust the stack', () => {
  expect(open(`(a)(${'('.repeat(200_000)}`).diagnostics).toHaveLength(1);
});

test('too many buttons are refused', () => {
  expect(() => open('(a)(b)'.repeat(60_000))).toThrow('limit of 50,000');
});

test('a mutated file gives a panel or a diagnostic', () => {
  const box = sandbox();
  const original = readFileSync(join(repository, 'examples/xcmdpanel/project.xcmdpanel'), 'utf8');
  const pieces = [...'()\\\n&\'"#\0'];
  expectSurvivesMutation(original, pieces, (text) => {
    box.write('menu', text);
    box.open('menu');
  });
});

describe.skipIf(!corpus)('corpus', () => {
  test("the manual's example", () => {
    const expected = JSON.parse(readFileSync(join(corpus, 'xcmdpanel/expected/manual.xcmdpanel.json'), 'utf8'));
    const { dialect, panel } = sandbox().open(join(corpus, 'xcmdpanel/manual.xcmdpanel'));
    const buttons = panel.entries.map((each) => ({
      label: each.label,
      command: each.command ?? '',
      enabled: isEnabled(each),
    }));
    expect(dialect).toBe('xcmdpanel');
    expect(buttons).toEqual([...expected.buttons, { label: 'Exit', command: '', enabled: true }]);
  });
});
