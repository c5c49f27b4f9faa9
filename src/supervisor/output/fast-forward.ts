import { carriedStyle } from './carried-style.ts';
import { CR, ESC, endOfParameters, LF } from './control-bytes.ts';
import type { Emulator } from './emulator.ts';

/**
 * Gives a backlog to the emulator, leaving out what would scroll away unseen. The result is the screen that parsing
 * every byte gives.
 *
 * Text is plain if it never moves the cursor up, asks nothing, and changes no state but the colours. Enough lines of
 * plain text replace all that the emulator holds, whatever came before. So of a long plain stretch only the last lines
 * are parsed, from the left margin and in the colours that the skipped part left.
 */
export function fastForward(emulator: Emulator, bytes: Buffer): void {
  const lines = emulator.linesToReplaceAll;
  let parsed = 0;
  for (let start = 0; bytes.length - start > lines; ) {
    const end = endOfPlainText(bytes, start);
    const resume = end - start > lines ? startOfLastLines(bytes.subarray(start, end), lines) : undefined;
    if (resume !== undefined) {
      // The stretch may begin inside a character or an escape sequence, so its first line is parsed too.
      const secondLine = bytes.indexOf(LF, start) + 1;
      emulator.write(bytes.subarray(parsed, secondLine));
      parsed = secondLine;
      if (emulator.scrollsPlainly) {
        parsed = start + resume;
        emulator.writeText(`\r${carriedStyle(bytes.subarray(secondLine, parsed))}`);
      }
    }
    start = end + 1;
  }
  emulator.write(bytes.subarray(parsed));
}

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const C1_LEAD = 0xc2;
const BRACKET = 0x5b;
const NEEDS_A_LOOK = byteSet([ESC, SHIFT_OUT, SHIFT_IN, C1_LEAD]);
/** Colours, erasing in the line, and moving along it. */
const PLAIN_COMMANDS = byteSet(Buffer.from('mKGCD'));

function endOfPlainText(bytes: Buffer, start: number): number {
  const { length } = bytes;
  for (let at = start; at < length; at++) {
    const byte = bytes[at] as number;
    if (NEEDS_A_LOOK[byte] === 0) continue;
    if (byte === C1_LEAD && (bytes[at + 1] ?? 0) >= 0xa0) continue;
    if (byte !== ESC || bytes[at + 1] !== BRACKET) return at;
    const command = endOfParameters(bytes, at + 2);
    if (PLAIN_COMMANDS[bytes[command] ?? 0] === 0) return at;
    at = command;
  }
  return length;
}

/** The last place just after a CR LF that has at least `count` line feeds after it. */
function startOfLastLines(bytes: Buffer, count: number): number | undefined {
  let seen = 0;
  for (let at = bytes.lastIndexOf(LF); at > 0; at = bytes.lastIndexOf(LF, at - 1)) {
    if (seen++ >= count && bytes[at - 1] === CR) return at + 1;
  }
  return undefined;
}

function byteSet(members: Iterable<number>): Uint8Array {
  const set = new Uint8Array(256);
  for (const member of members) set[member] = 1;
  return set;
}
