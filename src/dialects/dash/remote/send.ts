import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { PanelError } from '../../../core/diagnostics/diagnostic.ts';
import type { Environment } from '../../dialect.ts';
import { decode, encode, type Reply, type Request, socketPath } from './messages.ts';

const PATIENCE_MS = 10_000;
const NOBODY_THERE = ['ENOENT', 'ECONNREFUSED', 'ECONNRESET', 'ENOTSOCK', 'EPIPE'];

/** Nothing if no dash of this name is running. */
export async function send(name: string, env: Environment, request: Request): Promise<Reply | undefined> {
  const socket = connect(socketPath(name, env));
  socket.setTimeout(PATIENCE_MS, () => {
    const hint = 'it may be suspended; -run starts another';
    socket.destroy(new PanelError(`the running "${name}" does not answer`, undefined, hint));
  });
  socket.write(encode(request));
  try {
    const line = await text(socket);
    return line === '' ? undefined : decode<Reply>(line);
  } catch (thrown) {
    if (NOBODY_THERE.includes((thrown as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw thrown;
  }
}
