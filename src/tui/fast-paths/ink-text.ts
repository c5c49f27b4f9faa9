// Stands in for Ink's `measure-text`, `wrap-text` and `sanitize-ansi` in the bundle. The first two keep every string
// that they have ever seen, and the last tokenises every row on every frame. Panel gives Ink only single rows that
// `fit` has already made safe and cut to their box, so there is nothing left to do but measure.
import stringWidth from './string-width.ts';

export const measureText = (text: string) => ({ width: stringWidth(text), height: text === '' ? 0 : 1 });

export const unchanged = (text: string): string => text;
