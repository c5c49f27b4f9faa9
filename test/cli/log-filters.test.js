import { expect, test } from 'vitest';
import { forTerminal, withPlainLineEnds } from '../../src/cli/output/log-filters.ts';

/** The different results over every way of cutting the text in two. */
async function resultsOf(filter, text) {
  const bytes = Buffer.from(text);
  const results = new Set();
  for (let cut = 0; cut <= bytes.length; cut += 1) {
    const chunks = [];
    for await (const chunk of filter([bytes.subarray(0, cut), bytes.subarray(cut)])) chunks.push(Buffer.from(chunk));
    results.add(Buffer.concat(chunks).toString());
  }
  return [...results];
}

test("only the terminal's own CR is removed", async () => {
  expect(await resultsOf(withPlainLineEnds, 'é\r\n1%\r2%\r\r\nend\r')).toEqual(['é\n1%\r2%\r\nend\r']);
});

test('a terminal gets colours, and no title, clipboard, mode or query', async () => {
  const text = 'é\x1b[1;31ma\x1b]0;t\x07b\x1b]52;c;eA==\x1b\\c\x1b[?1049h\x1b[6n\x1b[>4;2m\x1bc\x1b(0\x9b\r\x1b[Kd\n';
  expect(await resultsOf(forTerminal, text)).toEqual(['é\x1b[1;31mabc\r\x1b[Kd\n\x1b[0m']);
});
