import type { Size } from '../../supervisor/output/frame.ts';
import { isSimple } from '../text/graphemes.ts';
import { blankCells, type Cells, partsOfStyle, withoutColour } from './cells.ts';

export interface Point {
  x: number;
  y: number;
}

/** Up to this many unchanged cells are cheaper to send again than to jump over. */
const SHORT_GAP = 4;
const WORTH_ERASING = 10;

/** Turns whole frames into the few bytes that change the terminal from one to the next, by comparing cells. */
export class Painter {
  private shown: Cells[] = [];
  private pen = '';
  private at: Point | undefined;
  private cursorShown = false;
  private bytes = '';

  constructor(
    private readonly colour: boolean,
    private readonly links = true,
  ) {}

  /** Forgets what the terminal shows. */
  reset({ columns, rows }: Size): void {
    this.shown = Array(rows).fill(blankCells(columns));
    this.pen = '';
    this.at = undefined;
    this.cursorShown = false;
    this.bytes = '\x1b[0m\x1b[?25l\x1b[2J';
  }

  paint(frame: Cells[], cursor?: Point): string {
    let changed: number[] = [];
    frame.forEach((row, y) => {
      const before = this.shown[y];
      if (!before || before === row) return;
      // The empty rows of a pane share their cells, and so their changes.
      if (row !== frame[y - 1] || before !== this.shown[y - 1]) changed = changedColumns(before, row);
      this.paintRow(before, row, y, changed);
    });
    this.shown = frame;
    // No link stays open between frames, where it would spread to whatever else is written to the terminal.
    this.usePen(partsOfStyle(this.pen).parameters);
    if (cursor) this.moveTo(cursor.x, cursor.y);
    if (this.cursorShown !== (cursor !== undefined)) this.bytes += cursor ? '\x1b[?25h' : '\x1b[?25l';
    this.cursorShown = cursor !== undefined;
    const { bytes } = this;
    this.bytes = '';
    return bytes;
  }

  private paintRow(before: Cells, row: Cells, y: number, changed: number[]): void {
    const { characters, styles } = row;
    const { characters: oldCharacters, styles: oldStyles } = before;
    let erasedUpTo = 0;
    for (const x of changed) {
      const character = characters[x];
      if (!character || x < erasedUpTo) continue;
      if (this.at?.x !== x || this.at.y !== y) this.bridgeTo(row, x, y);
      this.usePen(styles[x] ?? '');

      let erasable = 0;
      for (let next = x; characters[next] === ' ' && styles[next] === ''; next += 1) {
        if (oldCharacters[next] !== ' ' || oldStyles[next] !== '') erasable = next - x + 1;
      }
      if (erasable >= WORTH_ERASING) {
        this.bytes += `\x1b[${erasable}X`;
        erasedUpTo = x + erasable;
        continue;
      }
      this.bytes += character;
      // Terminals disagree on the width of some characters, so do not count on where those leave the cursor.
      this.at = x + 1 < characters.length && isSimple(character) ? { x: x + 1, y } : undefined;
    }
  }

  private bridgeTo({ characters, styles }: Cells, x: number, y: number): void {
    const from = this.at?.y === y ? this.at.x : x;
    const gap = from < x && x - from <= SHORT_GAP ? characters.slice(from, x).join('') : '';
    if (gap !== '' && isSimple(gap) && styles.slice(from, x).every((style) => style === this.pen)) {
      this.bytes += gap;
      this.at = { x, y };
    }
    this.moveTo(x, y);
  }

  private moveTo(x: number, y: number): void {
    if (this.at?.y !== y) this.bytes += `\x1b[${y + 1};${x + 1}H`;
    else if (this.at.x !== x) this.bytes += `\x1b[${x + 1}G`;
    this.at = { x, y };
  }

  private usePen(style: string): void {
    if (style === this.pen) return;
    const [before, after] = [partsOfStyle(this.pen), partsOfStyle(style)];
    if (after.parameters !== before.parameters) {
      const sent = this.colour ? after.parameters : withoutColour(after.parameters);
      this.bytes += sent === '' ? '\x1b[m' : `\x1b[${before.parameters === '' ? '' : '0;'}${sent}m`;
    }
    if (this.links && after.link !== before.link) this.bytes += linkSequence(after.link);
    this.pen = style;
  }
}

function changedColumns(before: Cells, { characters, styles }: Cells): number[] {
  const changed: number[] = [];
  for (let x = 0; x < characters.length; x += 1) {
    if (characters[x] !== before.characters[x] || styles[x] !== before.styles[x]) changed.push(x);
  }
  return changed;
}

/** Opens a link or, without a URL, closes it. The id tells the terminal that the rows of a wrapped link belong together. */
function linkSequence(url: string): string {
  let hash = 0;
  for (let at = 0; at < url.length; at += 1) hash = (Math.imul(hash, 31) + url.charCodeAt(at)) >>> 0;
  return `\x1b]8;${url && `id=${hash.toString(36)}`};${url}\x1b\\`;
}
