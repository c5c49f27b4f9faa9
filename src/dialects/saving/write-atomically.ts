import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

interface WriteOptions {
  /** The file whose mode and owner the new one takes. */
  like?: Stats | undefined;
  /** Otherwise, before the umask. */
  mode?: number;
  /** Called when the bytes are safely on disk and nothing has been replaced yet. It throws to call the write off. */
  beforeReplacing?: () => void;
}

/** A reader sees the old file or the new one, never a part. A symbolic link at `path` is replaced, not followed. */
export function writeAtomically(
  path: string,
  bytes: Buffer,
  { like, mode = 0o666, beforeReplacing }: WriteOptions = {},
): void {
  const draft = join(dirname(path), `.panel-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const descriptor = openSync(draft, 'wx', like ? 0o600 : mode);
  try {
    writeFileSync(descriptor, bytes);
    if (like) copyPermissions(descriptor, like);
    fsyncSync(descriptor);
    beforeReplacing?.();
    renameSync(draft, path);
  } finally {
    closeSync(descriptor);
    rmSync(draft, { force: true });
  }
}

function copyPermissions(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(descriptor, -1, gid);
    fchownSync(descriptor, uid, -1);
  } catch {
    // Only root may give a file away.
  }
  fchmodSync(descriptor, mode & 0o7777);
}
