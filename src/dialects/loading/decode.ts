import * as windows1252 from 'windows-1252';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';

export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  byteOrderMark: boolean;
}

const MARK = '\ufeff';
const SAMPLE_BYTES = 4096;

/** Text with its line ends as they are. `encode` gives the same bytes back. */
export function decode(bytes: Buffer, fileName: string): { text: string; encoding: Encoding } {
  const name = encodingOf(bytes);
  if (name.startsWith('utf-16') && bytes.length % 2 === 1) {
    throw new PanelError(`${fileName} looks like UTF-16, but ends in the middle of a character`);
  }
  const text = toText(bytes, name);
  if (isBinary(text)) throw new PanelError(`${fileName} is a binary file, not a panel`);
  const byteOrderMark = text.startsWith(MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding: { name, byteOrderMark } };
}

export function encode(text: string, { name, byteOrderMark }: Encoding): Buffer {
  const whole = byteOrderMark ? MARK + text : text;
  if (name === 'utf-8') return Buffer.from(whole);
  if (name === 'utf-16le') return Buffer.from(whole, 'utf16le');
  if (name === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16();
  try {
    return Buffer.from(windows1252.encode(whole, { mode: 'fatal' }));
  } catch {
    const hint = 'convert the file to UTF-8';
    throw new PanelError('the file is in Windows-1252, which lacks one of these characters', undefined, hint);
  }
}

/** What grammars see: `\n` for every line end, and plain spaces for non-breaking ones in indentation. */
export function normalise(text: string): string {
  const lines = text.replace(/\r\n?/g, '\n');
  return lines.includes('\u00a0')
    ? lines.replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll('\u00a0', ' '))
    : lines;
}

function encodingOf(bytes: Buffer): Encoding['name'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (sample.includes(0)) {
    if (zeros(1) > sample.length / 4 && zeros(0) < zeros(1) / 8) return 'utf-16le';
    if (zeros(0) > sample.length / 4 && zeros(1) < zeros(0) / 8) return 'utf-16be';
  }
  return Buffer.from(bytes.toString()).equals(bytes) ? 'utf-8' : 'windows-1252';
}

function toText(bytes: Buffer, name: Encoding['name']): string {
  if (name === 'utf-8') return bytes.toString();
  if (name === 'utf-16le') return bytes.toString('utf16le');
  if (name === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  // Windows-1252 is Latin-1 but for this range.
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => windows1252.decode(byte));
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const controls = sample.match(/[\x01-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return text.includes('\0') || controls > Math.max(4, sample.length / 20);
}
