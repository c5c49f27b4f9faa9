import { ESC, endOfParameters } from './control-bytes.ts';

const BRACKET = 0x5b;
const SGR = 0x6d;
const STARTS_WITH_RESET = /^0*(;|$)/;

/**
 * Escape codes that leave the same colours and attributes as all of `bytes` would. Each code only sets things, so
 * nothing before the last reset counts, and of equal codes only the last one does.
 */
export function carriedStyle(bytes: Buffer): string {
  const newestFirst = new Set<string>();
  for (let at = bytes.lastIndexOf(ESC); at >= 0; at--) {
    if (bytes[at] !== ESC || bytes[at + 1] !== BRACKET) continue;
    const end = endOfParameters(bytes, at + 2);
    if (bytes[end] !== SGR) continue;
    let parameters = '';
    for (let index = at + 2; index < end; index++) parameters += String.fromCharCode(bytes[index] as number);
    if (newestFirst.has(parameters)) continue;
    newestFirst.add(parameters);
    if (STARTS_WITH_RESET.test(parameters)) break;
  }
  return Array.from(newestFirst, (parameters) => `\x1b[${parameters}m`)
    .reverse()
    .join('');
}
