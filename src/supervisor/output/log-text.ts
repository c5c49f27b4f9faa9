import { setImmediate as nextTurn } from 'node:timers/promises';
import { shownText } from './line-text.ts';
import type { LogLines } from './log-lines.ts';

const MOST_BYTES = 1024 * 1024;
const SLICE_BYTES = 64 * 1024;

/** The plain text of a range of lines, or as much of its end as fits in 1 MB. */
export async function logText(log: LogLines, range?: { from: number; to: number }): Promise<string> {
  const first = range ? Math.min(range.from, range.to) : 0;
  let end = range ? (log.after(log.lineAt(Math.max(range.from, range.to))) ?? log.end) : log.end;
  const slices: string[] = [];
  for (let size = 0; end > Math.max(first, log.start) && size <= MOST_BYTES; await nextTurn()) {
    const start = log.lineAt(Math.max(first, end - SLICE_BYTES));
    const text = log.read(start, end).toString().split('\n').map(shownText).join('\n');
    slices.push(text);
    size += Buffer.byteLength(text);
    end = start;
  }
  const bytes = Buffer.from(slices.reverse().join('').replace(/\n$/, ''));
  if (bytes.length <= MOST_BYTES) return bytes.toString();
  return bytes.toString('utf8', bytes.length - MOST_BYTES).replace(/^[^\n]*\n|^\ufffd+/, '');
}
