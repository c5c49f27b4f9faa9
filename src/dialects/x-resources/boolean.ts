/** Nothing for text that is no boolean. */
export function readBoolean(text: string | undefined): boolean | undefined {
  const word = text?.trim().toLowerCase() ?? '';
  if (['true', 'yes', 'on'].includes(word)) return true;
  if (['false', 'no', 'off'].includes(word)) return false;
  return /^[+-]?\d+$/.test(word) ? Number(word) !== 0 : undefined;
}
