import { lstatSync, mkdirSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Project } from '../../core/model/document.ts';
import type { Environment } from '../process/environment.ts';
import { projectKey } from './state-folder.ts';

/** macOS allows 103 bytes and Linux 107. A longer path would be cut short without a word. */
const LONGEST_SOCKET_PATH = 103;

/** Where a new supervisor listens. */
export function socketPath(project: Project, env: Environment): string {
  const under = (base: string) => join(base, `panel-${process.getuid?.()}`, `${projectKey(project)}.sock`);
  const preferred = env.TMPDIR && isAbsolute(env.TMPDIR) ? under(env.TMPDIR) : undefined;
  return preferred && Buffer.byteLength(preferred) <= LONGEST_SOCKET_PATH ? preferred : under('/tmp');
}

export function ensureSocketFolder(socket: string): void {
  const folder = dirname(socket);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EEXIST') throw new PanelError(`cannot make the socket folder ${folder} (${code})`, undefined, HINT);
  }
  checkSocketFolder(socket);
}

/** Says whether it exists. Throws a PanelError if another user could reach into it. */
export function checkSocketFolder(socket: string): boolean {
  const folder = dirname(socket);
  const stats = statIfThere(folder);
  if (!stats) return false;
  const refuse = (why: string) => new PanelError(`the socket folder ${folder} is refused: ${why}`, undefined, HINT);
  if (!stats.isDirectory()) throw refuse('it is a link or a file');
  if (stats.uid !== process.getuid?.()) throw refuse('its owner is another user');
  if (stats.mode & 0o077) throw refuse(`its mode is ${(stats.mode & 0o777).toString(8)}, and must be 700`);
  return true;
}

const HINT = 'remove it, or set TMPDIR to a folder of your own';

function statIfThere(path: string) {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}
