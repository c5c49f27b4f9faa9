import { closeSync, openSync, readSync } from 'node:fs';
import { relative } from 'node:path';
import { type Diagnostic, isBug, PanelError, type SourceFile, type Span } from '../../core/diagnostics/diagnostic.ts';
import { LimitError, limits, pastLimit } from '../../core/limits.ts';
import { causeOf } from '../../system/cause-of.ts';
import { decode, normalise } from '../../system/decode.ts';
import { doubtsAbout } from './hidden-causes.ts';
import { absolute } from './paths.ts';

const SHARED_BYTES = 64 * 1024;

let shared: Buffer | undefined;

/** The system would not let a file be read: it is missing, say, or belongs to another user. */
export class UnreadableFileError extends PanelError {}

/** The one step by which every dialect's files are read. */
export function readSource(given: string, cwd: string, from?: Span, warnings?: Diagnostic[]): SourceFile {
  const path = absolute(cwd, given);
  const name = displayName(path, cwd);
  try {
    const { text, encoding } = decode(readBytes(path, name), name);
    const source = { path, name, text: normalise(text) };
    warnings?.push(...doubtsAbout(source, encoding));
    return source;
  } catch (thrown) {
    if (isBug(thrown)) throw thrown;
    if (thrown instanceof LimitError) throw new LimitError(thrown.message, from);
    if (thrown instanceof PanelError) throw new PanelError(thrown.message, from);
    throw new UnreadableFileError(`cannot read ${name}: ${causeOf(thrown)}`, from);
  }
}

/** Stands for a folder that a dialect reads as a whole, such as one of scripts. */
export const folderAsSource = (path: string, cwd: string): SourceFile => ({
  path,
  name: displayName(path, cwd),
  text: '',
});

export function displayName(path: string, cwd: string): string {
  const whole = absolute(cwd, path);
  if (whole.startsWith(`${cwd}/`)) return whole.slice(cwd.length + 1) || '.';
  const near = relative(cwd, path) || '.';
  return near.startsWith('../../') ? path : near;
}

/** Returns bytes that are valid only until the next call. */
function readBytes(path: string, name: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    // Reading to the end is quicker for a small file than asking its size, and a pipe or a device does not tell it.
    shared ??= Buffer.allocUnsafeSlow(SHARED_BYTES);
    let bytes = shared;
    for (let total = 0; total <= limits.fileBytes; ) {
      if (total === bytes.length) bytes = Buffer.concat([bytes], 2 * total);
      const length = readSync(descriptor, bytes, total, bytes.length - total, null);
      if (length === 0) return bytes.subarray(0, total);
      total += length;
    }
    throw new LimitError(`${name}: ${pastLimit.file}`);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'EISDIR') throw new PanelError(`${name} is a folder, not a file`);
    throw thrown;
  } finally {
    closeSync(descriptor);
  }
}
