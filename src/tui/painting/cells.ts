import { graphemes, isSimple } from '../text/graphemes.ts';
import { textWidth } from '../text/line.ts';

/** One row of the screen. The cell after a wide character holds an empty string. */
export interface Cells {
  characters: string[];
  /** SGR parameters that give the style after a reset. */
  styles: string[];
}

export const blankCells = (width: number): Cells => ({
  characters: Array(width).fill(' '),
  styles: Array(width).fill(''),
});

export const copyCells = ({ characters, styles }: Cells): Cells => ({
  characters: [...characters],
  styles: [...styles],
});

/** Sets one character, blanking what is left of any wide one that it covers in part. */
export function put({ characters, styles }: Cells, x: number, character: string, width: number, style: string): void {
  if (x < 0 || x + width > characters.length) return;
  if (characters[x] === '') characters[x - 1] = ' ';
  if (characters[x + width] === '') characters[x + width] = ' ';
  for (let cell = 0; cell < width; cell += 1) {
    characters[x + cell] = cell === 0 ? character : '';
    styles[x + cell] = style;
  }
}

/** Writes a line as Ink styles it: text, and SGR codes for attributes and the 16 colours. */
export function writeStyled(cells: Cells, start: number, line: string): void {
  let x = start;
  let style = '';
  line.split(/\x1b\[(\d*)m/).forEach((part, index) => {
    if (index % 2 === 1) {
      style = styleAfter(style, part);
      return;
    }
    const simple = isSimple(part);
    for (const character of simple ? part : graphemes(part)) {
      const width = simple ? 1 : textWidth(character);
      if (width > 0) put(cells, x, character, width, style);
      x += width;
    }
  });
}

/** The style without its colours, for NO_COLOR. */
export function withoutColour(style: string): string {
  const plain = `;${style}`.replace(/;[345]8;(5;\d+|2;\d+;\d+;\d+)/g, '').replace(/;([349]\d|10\d)(?=;|$)/g, '');
  return plain.slice(1);
}

const ENDED_BY: Record<string, RegExp> = {
  0: /./,
  22: /^[12]$/,
  24: /^4$/,
  27: /^7$/,
  39: /^[39]\d$/,
  49: /^(4|10)\d$/,
};
const transitions = new Map<string, string>();

function styleAfter(style: string, code: string): string {
  const key = `${style}>${code}`;
  let next = transitions.get(key);
  if (next === undefined) {
    const ends = ENDED_BY[code || '0'];
    const replaces = [ENDED_BY[39], ENDED_BY[49]].find((kind) => kind?.test(code));
    const kept = style.split(';').filter((each) => each !== '' && each !== code && !(ends ?? replaces)?.test(each));
    next = (ends ? kept : [...kept, code]).sort().join(';');
    transitions.set(key, next);
  }
  return next;
}
