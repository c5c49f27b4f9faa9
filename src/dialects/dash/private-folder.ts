import { lstatSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';

/** The folder for sockets, made if need be. Throws a PanelError unless only this user can enter it. */
export function privateFolder(base: string): string {
  const user = process.getuid?.();
  const folder = resolve(base, `panel-${user}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  if (stats.isDirectory() && stats.uid === user && (stats.mode & 0o077) === 0) return folder;
  const hint = 'remove it, or set TMPDIR to another folder';
  throw new PanelError(`${folder} must be a folder that you own, with mode 700`, undefined, hint);
}
