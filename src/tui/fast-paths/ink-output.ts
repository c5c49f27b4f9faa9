// Stands in for Ink's `Output` in the bundle. Ink's builds an object for every cell of the screen on every frame. This
// one composes only the rows whose pieces changed. It leaves out clipping, which panel does not use.
import { blankCells, type Cells, writeStyled } from '../painting/cells.ts';

type Transformer = (line: string, index: number) => string;

let last = { width: 0, rows: [] as string[], lines: [] as string[] };

export default class Output {
  private readonly width: number;
  /** For each row, every piece as its column and its text, each followed by a line break. */
  private readonly rows: string[];

  constructor({ width, height }: { width: number; height: number }) {
    this.width = width;
    this.rows = Array(height).fill('');
  }

  write(x: number, y: number, text: string, { transformers }: { transformers: Transformer[] }): void {
    text.split('\n').forEach((line, index) => {
      if (y + index >= this.rows.length) return;
      this.rows[y + index] += `${x}\n${transformers.reduce((result, transform) => transform(result, index), line)}\n`;
    });
  }

  get(): { output: string; height: number } {
    const earlier = last.width === this.width ? last : undefined;
    const lines: string[] = [];
    this.rows.forEach((pieces, y) => {
      const known =
        pieces === earlier?.rows[y] ? earlier.lines[y] : pieces === this.rows[y - 1] ? lines[y - 1] : undefined;
      lines.push(known ?? this.compose(pieces));
    });
    last = { width: this.width, rows: this.rows, lines };
    return { output: lines.join('\n'), height: lines.length };
  }

  private compose(pieces: string): string {
    const cells = blankCells(this.width);
    for (const [, x, text = ''] of pieces.matchAll(/(.*)\n(.*)\n/g)) writeStyled(cells, Number(x), text);
    return toStyled(cells);
  }
}

function toStyled({ characters, styles }: Cells): string {
  let line = '';
  let current = '';
  characters.forEach((character, x) => {
    const style = styles[x] ?? '';
    if (style !== current) line += `\x1b[0m${style.replace(/(\d+);?/g, '\x1b[$1m')}`;
    current = style;
    line += character;
  });
  return line;
}
