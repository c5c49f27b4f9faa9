import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Emulator } from '../../../src/supervisor/output/emulator.ts';
import { fastForward } from '../../../src/supervisor/output/fast-forward.ts';
import { readRow } from '../../../src/supervisor/output/read-row.ts';

const SIZE = { columns: 12, rows: 4 };
const SCROLLBACK = 3;

const csi = (...bodies) => bodies.map((body) => `\x1b[${body}`);
const PLAIN = [
  ...['a', 'lqk', 'a longer piece of text', '漢字', '—', '🚀', 'e\u0301', '°', '\t', '\r', '\b', '\x07', '\n'],
  ...csi('m', '0m', '1m', '22m', '31m', '39m', '44m', '0;32m', '01;0;4m', '4:3m', '7m', '38;5;0m', '48;2;0;0;0m'),
  ...csi('38:5:9m', ';35m', '0:1m', 'K', '1K', '2K', '5G', '3C', '2D'),
];
const OTHER = [
  ...csi('2;3r', '1;2r', 'r', '?1049h', '?1049l', '?47h', '?6h', '?7l', '?7h', '?45h', '4h', '4l', '20h', '?25l'),
  ...csi('H', '4;1H', '2A', '2J', 'L', 'S', 'T', '6n', '3b', '3g', '>4;2m', '', '3'),
  ...['\x1b(0', '\x1b(B', '\x1b)0', '\x0e', '\x0f', '\x1b7', '\x1b8', '\x1bM', '\x1bc', '\x1bH', '\x1b'],
  ...['\x1b]0;', '\x1bP', '\x1b\\', '\u009b', '\u009d', '\u008d', '\x18'],
];

const line = fc.array(fc.constantFrom(...PLAIN), { maxLength: 4 }).map((pieces) => `${pieces.join('')}\r\n`);
const lines = fc.tuple(
  fc.array(line, { maxLength: 25, size: 'max' }),
  fc.nat(20),
  fc.constantFrom('x\r\n', '\r\n', 'y\n'),
);
const piece = fc.oneof(
  lines.map(([varied, count, filler]) => varied.join('') + filler.repeat(count)),
  fc.constantFrom(...OTHER),
  fc.constantFrom(...OTHER).map((code) => Buffer.from(code)),
  fc.uint8Array({ maxLength: 2 }),
);
const stream = fc
  .array(piece, { maxLength: 14, size: 'max' })
  .map((pieces) => Buffer.concat(pieces.map((each) => Buffer.from(each))));

function outcome(feed) {
  const replies = [];
  const emulator = new Emulator(SIZE, SCROLLBACK, (reply) => replies.push(reply));
  const states = [];
  feed(emulator);
  // What comes next shows the state that is not on the screen: colours, charset, saved cursor, the other screen.
  for (const next of ['', 'q', '\x1b8q', '\x1b[?1049lq']) {
    emulator.write(Buffer.from(next));
    const { buffer, modes } = emulator;
    const rows = Array.from({ length: buffer.length }, (_, row) => [
      readRow(buffer, row, SIZE.columns),
      buffer.getLine(row).isWrapped,
    ]);
    states.push({ rows, modes, cursor: [buffer.cursorX, buffer.cursorY] });
  }
  emulator.dispose();
  return JSON.stringify({ states, replies });
}

test('the screen is the one that parsing every byte gives', () => {
  let runsThatSkipped = 0;
  const property = fc.property(stream, fc.array(fc.nat(), { maxLength: 4 }), (bytes, points) => {
    const cuts = [0, ...points.map((point) => point % (bytes.length + 1)), bytes.length].sort((a, b) => a - b);
    const chunks = cuts.slice(1).map((end, index) => bytes.subarray(cuts[index], end));
    const skipping = outcome((emulator) => {
      const write = vi.spyOn(emulator, 'write');
      for (const chunk of chunks) fastForward(emulator, chunk);
      if (Buffer.concat(write.mock.calls.flat()).length < bytes.length) runsThatSkipped++;
    });
    expect(skipping).toBe(outcome((emulator) => emulator.write(bytes)));
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
  expect(runsThatSkipped).toBeGreaterThan(100);
});

test('of a coloured log only the end is parsed', () => {
  const emulator = new Emulator(SIZE, SCROLLBACK);
  const write = vi.spyOn(emulator, 'write');
  fastForward(emulator, Buffer.from('\x1b[01;35m\x1b[Kwarning:\x1b[m\x1b[K ‘x’ unused\r\n'.repeat(10_000)));
  expect(Buffer.concat(write.mock.calls.flat()).length).toBeLessThan(1000);
});
