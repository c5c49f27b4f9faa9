import { execFileSync } from 'node:child_process';
import { constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Pipe {
  reader: Socket;
  /** A descriptor to hand to a child, and then to close. */
  writer: number;
}

/**
 * Real pipes, or none if they cannot be made. What Node calls a pipe is a socket, and on Linux a command that has one
 * for its output fails at `> /dev/stderr`.
 */
export function openPipes(count: number): Pipe[] {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'panel-pipe-'));
    const paths = Array.from({ length: count }, (_, index) => `${folder}/${index}`);
    execFileSync('mkfifo', paths, { cwd: '/', env: { PATH: `/usr/bin:/bin:${process.env.PATH}` }, stdio: 'ignore' });
    return paths.map((path) => ({
      reader: new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false }),
      writer: openSync(path, constants.O_WRONLY),
    }));
  } catch {
    return [];
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
