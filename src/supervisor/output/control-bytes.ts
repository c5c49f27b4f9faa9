export const LF = 0x0a;
export const CR = 0x0d;
export const ESC = 0x1b;

/** The source of a pattern for one escape sequence: CSI, a string such as a title, or a short one. */
export const ESCAPE_SEQUENCE = String.raw`\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x07\x1b\n]*(?:\x07|\x1b\\|(?=[\x1b\n])|$)|(?![[\]PX^_])[ -/]*[0-~])`;

/** Where the parameters of a CSI sequence end, given where they start. */
export function endOfParameters(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && (bytes[at] as number) >= 0x30 && (bytes[at] as number) <= 0x3b) at++;
  return at;
}
