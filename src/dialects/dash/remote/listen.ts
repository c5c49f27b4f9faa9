import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { renameSync, rmSync, statSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { diagnosticsOf } from '../../../core/diagnostics/diagnostic.ts';
import { limits } from '../../../core/limits.ts';
import type { Environment } from '../../dialect.ts';
import { decode, encode, type Reply, type Request, socketPath } from './messages.ts';

/** `afterwards` runs once the reply is on its way, since it may end this process. */
type Answer = (request: Request) => { reply: Reply; afterwards?: () => unknown };

/** Becomes the dash of this name, in place of any other. The result stops that. */
export async function listen(name: string, env: Environment, answer: Answer): Promise<() => void> {
  const path = socketPath(name, env);
  // A rename replaces a stale or a live socket in one step, and closing then cannot remove a successor's.
  const ownPath = join(dirname(path), `dash-${randomBytes(6).toString('hex')}.new`);
  const server = createServer((socket) => serve(socket, answer)).unref();
  await once(server.listen(ownPath), 'listening');
  const { ino } = statSync(ownPath);
  renameSync(ownPath, path);
  return () => {
    if (!server.listening) return;
    if (statSync(path, { throwIfNoEntry: false })?.ino === ino) rmSync(path, { force: true });
    server.close();
  };
}

function serve(socket: Socket, answer: Answer): void {
  let received = '';
  socket.unref().setEncoding('utf8');
  socket.on('error', () => socket.destroy());
  socket.on('data', (chunk) => {
    received += chunk;
    if (received.length > limits.valueBytes) socket.destroy();
    if (!socket.writable || !received.endsWith('\n')) return;
    try {
      const { reply, afterwards } = answer(decode<Request>(received));
      socket.end(encode(reply), afterwards);
    } catch (thrown) {
      socket.end(encode({ error: diagnosticsOf(thrown)[0]?.message }));
    }
  });
}
