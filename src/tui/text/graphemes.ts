/** Characters that are always one cell and never combine: Latin, Greek, Cyrillic, and those that panel draws with. */
const SIMPLE =
  /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u2010-\u2027\u2039\u203a\u2190-\u2193\u2500-\u25fc\u2713\u2717]*$/;

export const isSimple = (text: string): boolean => SIMPLE.test(text);

// Making a segmenter takes longer than drawing the first frame.
let segmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): string[] {
  if (isSimple(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}
