import { existsSync, readFileSync } from 'node:fs';

/**
 * A log is a plain file until it outgrows its limit. From then on the file is a ring: byte N of the output is at
 * N modulo `size`, and this record, in a file beside it, says how far the output has come. The ring is a little
 * larger than what is kept, so a write that is under way never touches bytes that the record calls valid.
 */
export interface Ring {
  size: number;
  kept: number;
  end: number;
}

const VERSION = 1;

export const ringPath = (logPath: string): string => `${logPath}.ring`;

export const formatRing = (ring: Ring): string => `${JSON.stringify({ version: VERSION, ...ring })}\n`;

/** Undefined for a plain log. One whose record is damaged is read as plain, too. */
export function readRing(logPath: string): Ring | undefined {
  if (!existsSync(ringPath(logPath))) return undefined;
  try {
    const { version, size, kept, end } = JSON.parse(readSettled(ringPath(logPath)));
    const isSound = version === VERSION && [size, kept, end].every(Number.isSafeInteger) && kept > 0 && kept <= size;
    return isSound && end >= size ? { size, kept, end } : undefined;
  } catch {
    return undefined;
  }
}

// The record is rewritten in place, so one read could see half of an update.
function readSettled(path: string): string {
  let text = readFileSync(path, 'utf8');
  for (let again = readFileSync(path, 'utf8'); again !== text; again = readFileSync(path, 'utf8')) text = again;
  return text;
}
