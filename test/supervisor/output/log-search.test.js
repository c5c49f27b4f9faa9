import { expect, test } from 'vitest';
import { numbered, textOf, watchEnded } from './recording.js';

function searching(output, options) {
  const { view, frame } = watchEnded(output, options);
  const find = async (text, direction = 'older') => {
    if (!(await view.search({ text, direction }))) return undefined;
    const { rows, match } = await frame();
    return textOf({ rows: rows.filter(({ line }) => line === match) }).join('');
  };
  return { view, find };
}

test('a line a million lines back is found, while other work goes on', async () => {
  const { find } = searching(`the needle\r\n${'some hay\r\n'.repeat(1_000_000)}`);
  let turns = 0;
  let ticker = setImmediate(function tick() {
    turns++;
    ticker = setImmediate(tick);
  });
  expect(await find('needle')).toBe('the needle');
  clearImmediate(ticker);
  expect(turns).toBeGreaterThan(10);
});

test('matches come in turn, in both directions, wrapping round', async () => {
  const { find } = searching(`hit 1\r\n${numbered(1, 40_000)}hit 2\r\nhit 3\r\n${numbered(1, 20)}`);
  const found = [];
  for (const direction of ['older', 'older', 'older', 'older', 'newer', 'newer'])
    found.push(await find('hit', direction));
  expect(found).toEqual(['hit 3', 'hit 2', 'hit 1', 'hit 3', 'hit 1', 'hit 2']);
});

test.each([
  ['across colour codes', '\x1b[1merr\x1b[m\x1b[Kor: x', 'error: x', 'error: x'],
  ['in any case', 'ÉCHEC Total', 'échec t', 'ÉCHEC Total'],
  ['in its case, given a capital', 'error', 'Error', undefined],
  ['as plain text', 'a.*[b]\\', '.*[b]\\', 'a.*[b]\\'],
  ['when overstruck', 'N\bNA\bA', 'na', 'NA'],
  ['not in a colour code', '\x1b[31mx', '31m', undefined],
  ['not in a title', '\x1b]0;secret\x07x', 'secret', undefined],
  ['not when overwritten', 'working\r\x1b[Kdone', 'working', undefined],
])('text is matched %s', async (_, line, text, expected) => {
  expect(await searching(`${line}\r\n${numbered(1, 9)}`).find(text)).toBe(expected);
});

test.each([100, 16_381, 32_765, 98_301])('a match at byte %i of a huge line comes into view', async (offset) => {
  const { view, find } = searching(`${'-'.repeat(offset)}needle${'-'.repeat(300_000)}`);
  expect(await find('needle')).toContain('nee');
  expect(await view.search({ text: 'absent', direction: 'newer' })).toBe(false);
});

test('a newer search cancels the one under way', async () => {
  const { view, find } = searching(`far\r\n${numbered(1, 100_000)}near\r\n`);
  const first = view.search({ text: 'far', direction: 'older' });
  expect([await find('near'), await first]).toEqual(['near', false]);
});
