import { stripVTControlCharacters } from 'node:util';

/** One long cell must not push every row aside. */
const WIDEST_COLUMN = 40;

/** Rows of printable cells, in columns. */
export async function formatTable(rows: string[][]): Promise<string> {
  const isWide = rows.some((row) => row.slice(0, -1).some((cell) => /[^\0-\u02ff]/.test(cell)));
  const widthOf = isWide
    ? (await import('string-width')).default
    : (cell: string) => stripVTControlCharacters(cell).length;
  const measured = rows.map((row) => row.map((text, at) => ({ text, width: at < row.length - 1 ? widthOf(text) : 0 })));
  const columns: number[] = [];
  for (const row of measured) {
    for (const [at, { width }] of row.entries()) {
      if (width <= WIDEST_COLUMN) columns[at] = Math.max(columns[at] ?? 0, width);
    }
  }
  const pad = ({ text, width }: { text: string; width: number }, at: number) =>
    text + ' '.repeat(Math.max(0, (columns[at] ?? 0) - width));
  return measured.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
