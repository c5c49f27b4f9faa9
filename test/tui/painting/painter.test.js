import { Unicode11Addon } from '@xterm/addon-unicode11';
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankCells, put, withoutColour, writeStyled } from '../../../src/tui/painting/cells.ts';
import { Painter } from '../../../src/tui/painting/painter.ts';

const size = { columns: 30, rows: 3 };
const STYLES = ['', '', '1', '31', '1;31'];

const stroke = fc.record({
  x: fc.nat(size.columns - 1),
  y: fc.nat(size.rows - 1),
  character: fc.constantFrom('a', 'b', ' ', '│', '漢', '🙂'),
  count: fc.integer({ min: 1, max: 20 }),
  style: fc.constantFrom(...STYLES),
});

function frameOf(strokes) {
  const rows = Array.from({ length: size.rows }, () => blankCells(size.columns));
  for (const { x, y, character, count, style } of strokes) {
    const width = '漢🙂'.includes(character) ? 2 : 1;
    for (let index = 0; index < count; index += 1) put(rows[y], x + index * width, character, width, style);
  }
  return rows;
}

function cellsOn(terminal, y) {
  const cells = Array.from({ length: size.columns }, (_, x) => terminal.buffer.active.getLine(y).getCell(x));
  return {
    characters: cells.map((cell) => (cell.getWidth() === 0 ? '' : cell.getChars() || ' ')),
    styles: cells.map((cell) => [cell.isBold() && '1', cell.getFgColor() === 1 && '31'].filter(Boolean).join(';')),
  };
}

test('after any series of frames the terminal shows the last one', async () => {
  const property = fc.asyncProperty(fc.array(fc.array(stroke), { minLength: 1, maxLength: 5 }), async (series) => {
    const terminal = new xterm.Terminal({ cols: size.columns, rows: size.rows, allowProposedApi: true });
    terminal.loadAddon(new Unicode11Addon());
    terminal.unicode.activeVersion = '11';
    const painter = new Painter(true);
    painter.reset(size);
    const frames = series.map(frameOf);
    await new Promise((resolve) =>
      terminal.write(`\x1b[?7l${frames.map((frame) => painter.paint(frame)).join('')}`, resolve),
    );
    expect(frames.at(-1).map((_, y) => cellsOn(terminal, y))).toEqual(frames.at(-1));
  });
  await fc.assert(property, { seed: 2, numRuns: 80 });
});

test('only what changed is sent', () => {
  const painter = new Painter(true);
  painter.reset(size);
  const frame = (text) => {
    const rows = frameOf([]);
    writeStyled(rows[1], 0, text);
    return rows;
  };
  painter.paint(frame('running for 10s'));
  expect(painter.paint(frame('running for 10s'))).toBe('');
  expect(painter.paint(frame('running for 11s'))).toBe('\x1b[14G1');
});

test('NO_COLOR keeps attributes', () => {
  expect(['1;31', '38;5;1;7', '48;2;1;4;7;4', '97;104'].map(withoutColour)).toEqual(['1', '7', '4', '']);
});
