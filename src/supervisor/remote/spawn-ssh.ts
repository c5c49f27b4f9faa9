import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { exitStatusOf } from '../process/ending.ts';
import type { Environment } from '../process/environment.ts';
import { spawnDetached } from '../process/spawn-detached.ts';

/** Where ssh itself runs. It never gets a job's own variables. */
export interface Place {
  cwd: string;
  env: Environment;
}

/** Where ssh asks for passwords: on this process's terminal, or on the one with that path. */
export type PromptTerminal = 'caller' | { path: string };

export interface Ssh extends Pick<ChildProcessWithoutNullStreams, 'stdin' | 'stdout' | 'stderr'> {
  pid: number;
  status: Promise<number>;
  kill(): void;
}

/** Starts the user's ssh on pipes. Rejects with the system's error if no process can be made. */
export async function spawnSsh(args: string[], place: Place, terminal?: PromptTerminal): Promise<Ssh> {
  const { child } = await (terminal === 'caller' ? spawnInGroup(args, place) : spawnApart(args, place, terminal?.path));
  const { stdin, stdout, stderr } = child as ChildProcessWithoutNullStreams;
  for (const stream of [stdin, stdout, stderr]) stream.on('error', () => {});
  return {
    stdin,
    stdout,
    stderr,
    pid: child.pid as number,
    status: exitStatusOf(child),
    kill: () => void child.kill('SIGKILL'),
  };
}

/** The signals that reach the whole group are for the job, and the connection has to carry them there. */
async function spawnInGroup(args: string[], place: Place): Promise<{ child: ChildProcess }> {
  const child = spawn('/bin/sh', ['-c', `trap '' HUP INT QUIT TERM; exec ssh "$@"`, 'panel', ...args], place);
  if (child.pid === undefined) await once(child, 'spawn');
  return { child };
}

/** Opening a terminal makes it the new session's own. A shared connection's proxy must survive its hang-up. */
function spawnApart(args: string[], place: Place, terminal = '/dev/null'): Promise<{ child: ChildProcess }> {
  const script = `trap '' HUP; exec 3<>"$1"; shift; exec ssh "$@"`;
  const descriptors = new Map([0, 1, 2].map((descriptor) => [descriptor, 'pipe' as const]));
  return spawnDetached('/bin/sh', ['-c', script, 'panel', terminal, ...args], { ...place, descriptors });
}
