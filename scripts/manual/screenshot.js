// Drives the built panel on a real pty, and saves what it shows as docs/screen.svg.
import { cpSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openTerminal } from '../../bench/terminal.js';
import { workspace } from '../../bench/workspace.js';

const SIZE = { cols: 92, rows: 19 };
const CELL = { width: 8.43, height: 16.3 };
const MARGIN = 12;
const PAPER = '#1c1e26';
const INK = '#d5d8e0';
const PALETTE = ['#1c1e26', '#f07178', '#8fd694', '#f0c674', '#7aa2f7', '#c792ea', '#6fd2e0', '#d5d8e0'];

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const space = workspace();
cpSync(path('examples'), space.dir, { recursive: true, filter: (source) => !source.endsWith('/build') });
const terminal = openTerminal([process.execPath, path('bin/panel.js'), 'myproject.cfg'], space, { size: SIZE });

await terminal.shows(/Commands/);
for (const [keys, result] of [
  ['G\r', /Clock +ready/],
  ['t', /Test +done/],
  ['b\x1b[C\r', /Build +done/],
]) {
  terminal.type(keys);
  await terminal.shows(result);
}
await terminal.shows(/✓ done/);
writeFileSync(path('docs/screen.svg'), picture(terminal.emulator.buffer.active));
console.log(terminal.text());
terminal.type('qs');
await terminal.exited;

function picture(buffer) {
  const [width, height] = [SIZE.cols * CELL.width + 2 * MARGIN, SIZE.rows * CELL.height + 2 * MARGIN].map(Math.round);
  const rows = Array.from({ length: SIZE.rows }, (_, y) =>
    stretchesOf(buffer.getLine(y))
      .map((each) => draw(each, y))
      .join(''),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-size="14" font-family="Menlo, 'DejaVu Sans Mono', Consolas, monospace">
<title>panel, showing examples/myproject.cfg after a build</title>
<rect width="100%" height="100%" rx="8" fill="${PAPER}"/>
${rows.join('\n')}
</svg>
`;
}

function stretchesOf(line) {
  const stretches = [];
  for (let x = 0; x < SIZE.cols; x += 1) {
    const cell = line.getCell(x);
    const colour = cell.isFgPalette() ? PALETTE[cell.getFgColor() % 8] : INK;
    const look = { colour, inverse: !!cell.isInverse(), bold: !!cell.isBold(), dim: !!cell.isDim() };
    if (JSON.stringify(stretches.at(-1)?.look) !== JSON.stringify(look)) stretches.push({ look, x, characters: [] });
    stretches.at(-1).characters.push(cell.getChars() || ' ');
  }
  return stretches;
}

// Each word is placed and sized by itself, since fonts differ in their widths.
function draw({ look: { colour, inverse, bold, dim }, x, characters }, y) {
  const left = (column) => (MARGIN + (x + column) * CELL.width).toFixed(1);
  const across = (cells) => (cells * CELL.width).toFixed(1);
  const top = Math.round(MARGIN + y * CELL.height);
  const style = `fill="${inverse ? PAPER : colour}"${bold ? ' font-weight="bold"' : ''}${dim ? ' opacity=".55"' : ''}`;
  const words = [...characters.join('').matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const escaped = word.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return `<text x="${left(index)}" y="${top + 13}" textLength="${across(word.length)}" ${style}>${escaped}</text>`;
  });
  const behind = `<rect x="${left(0)}" y="${top}" width="${across(characters.length)}" height="${CELL.height}" fill="${colour}"/>`;
  return (inverse ? behind : '') + words.join('');
}
