import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { PanelError } from '../../../core/diagnostics/diagnostic.ts';
import type { Environment } from '../../dialect.ts';
import type { SetChange } from '../command-line.ts';
import { privateFolder } from '../private-folder.ts';

/** A connection carries one line of JSON each way. */
export type Request = { kind: 'kill' | 'restart' | 'debug' } | { kind: 'sets'; sets: SetChange[] };

export interface Reply {
  output?: string[];
  warnings?: string[];
  error?: string;
}

const VERSION = 1;
const LONGEST_SOCKET_PATH = 103;

export const encode = (message: Request | Reply): string => `${JSON.stringify({ version: VERSION, ...message })}\n`;

export function decode<Message extends Request | Reply>(line: string): Message {
  const message = JSON.parse(line);
  if (message?.version !== VERSION) throw new PanelError('the running dash belongs to another version of panel');
  return message;
}

/** Where the dash of this name listens. */
export function socketPath(name: string, env: Environment): string {
  const path = join(privateFolder(env), `dash-${createHash('sha256').update(name).digest('hex').slice(0, 12)}.sock`);
  if (Buffer.byteLength(path) <= LONGEST_SOCKET_PATH) return path;
  throw new PanelError(`${path} is too long for a socket`, undefined, 'set TMPDIR to a shorter folder');
}
