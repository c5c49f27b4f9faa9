// Stands in for Ink's `measure-text`, `wrap-text`, `sanitize-ansi` and `widest-line` in the bundle. The first two keep
// every string that they have ever seen, and the others go through every row on every frame. Panel gives Ink only
// blocks of rows that `fit` has already made safe and equally wide, so measuring the first row is all that is left.
import stringWidth from './string-width.ts';

export default function widestLine(text: string): number {
  return stringWidth(text.split('\n', 1)[0] ?? '');
}

export const measureText = (text: string) => ({
  width: widestLine(text),
  height: text === '' ? 0 : text.split('\n').length,
});

export const unchanged = (text: string): string => text;
