// Stands in for Ink's `Output` in the bundle. Ink's builds an object for every cell of the screen on every frame. This
// one composes only the rows whose pieces changed. It leaves out clipping, which panel does not use.
import { blankCells, type Cells, writeStyled } from '../painting/cells.ts';

type Piece = [x: number, text: string];
type Transformer = (line: string, index: number) => string;

let lastFrame = new Map<string, string>();

export default class Output {
  private readonly width: number;
  private readonly rows: Piece[][];

  constructor({ width, height }: { width: number; height: number }) {
    this.width = width;
    this.rows = Array.from({ length: height }, () => []);
  }

  write(x: number, y: number, text: string, { transformers }: { transformers: Transformer[] }): void {
    text.split('\n').forEach((line, index) => {
      this.rows[y + index]?.push([x, transformers.reduce((result, transform) => transform(result, index), line)]);
    });
  }

  get(): { output: string; height: number } {
    const frame = new Map<string, string>();
    const lines = this.rows.map((pieces) => {
      const key = `${this.width}\n${pieces.join('\n')}`;
      const line = frame.get(key) ?? lastFrame.get(key) ?? this.compose(pieces);
      frame.set(key, line);
      return line;
    });
    lastFrame = frame;
    return { output: lines.join('\n'), height: lines.length };
  }

  private compose(pieces: Piece[]): string {
    const cells = blankCells(this.width);
    for (const [x, text] of pieces) writeStyled(cells, x, text);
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
