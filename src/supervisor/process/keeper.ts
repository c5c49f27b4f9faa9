import { openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Duplex, Readable } from 'node:stream';
import { execa, type Options } from 'execa';
import { statusOfSignal } from './ending.ts';
import type { Environment } from './environment.ts';
import { MARKER_VARIABLE } from './marker.ts';
import { openMasters } from './pty.ts';

/** A small shell that leads a job's session. While it lives, the kernel hangs up nobody, so `make &` goes on. */
export interface Keeper {
  pid: number;
  /** The pid of the job's first process, unless the keeper was killed before there was one. */
  first: Promise<number | undefined>;
  /** That process's exit status. */
  status: Promise<number>;
  /** Without a terminal: the job's standard output and error. */
  pipes: Readable[];
  release(): Promise<void>;
}

export type Streams = { terminal: string } | 'one pipe' | 'two pipes';

const SIGNALS = 'HUP INT QUIT ABRT USR1 USR2 PIPE ALRM TERM';

let nullDevice: number | undefined;

/** Rejects with the system's error if no process can be made. */
export async function startKeeper(argv: string[], dir: string, env: Environment, streams: Streams): Promise<Keeper> {
  const terminal = typeof streams === 'object' ? [streams.terminal] : [];
  // The marker is its name too, for systems that hide a shell's environment.
  const name = `${MARKER_VARIABLE}=${env[MARKER_VARIABLE]}`;
  const shell = execa('/bin/sh', ['-c', script(streams), name, ...terminal, ...argv], {
    cwd: dir,
    env,
    extendEnv: false,
    detached: true,
    buffer: false,
    reject: false,
    stdio: descriptors(streams),
  });
  if (shell.pid === undefined) throw await shell;

  const [, stdout, , control, stderr] = shell.stdio as unknown as [null, Readable | null, null, Duplex, Readable?];
  const exited = new Promise<number>((resolve) =>
    shell.once('exit', (code, signal) => resolve(signal ? statusOfSignal(signal) : (code ?? 1))),
  );
  const reports = createInterface({ input: control }).on('error', () => {});
  const reported = (word: string) =>
    new Promise<number>((resolve) =>
      reports.on('line', (line) => line.startsWith(word) && resolve(Number(line.slice(word.length)))),
    );
  const status = Promise.race([reported('status'), exited]);
  return {
    pid: shell.pid,
    first: Promise.race([reported('pid'), status.then(() => undefined)]),
    status,
    pipes: [stdout, stderr].flatMap((pipe) => pipe ?? []),
    async release() {
      shell.kill('SIGKILL');
      await exited;
      control.destroy();
    },
  };
}

/** It sets no variable, which the job might inherit, and traps signals because ignoring them would be inherited. */
function script(streams: Streams): string {
  const errors = streams === 'two pipes' ? '2>&4 4>&-' : '2>&1';
  return [
    `trap : ${SIGNALS}`,
    ...(typeof streams === 'object' ? ['exec <>"$1" >&0', 'shift', 'command -p stty iutf8'] : []),
    `(exec /bin/sh -c 'echo pid $$ >&3; exec "$@" 3>&-' panel "$@" ${errors})`,
    'echo status $? >&3',
    `trap '' ${SIGNALS}`,
    'read _ <&3',
  ].join('; ');
}

function descriptors(streams: Streams): NonNullable<Options['stdio']> {
  const stdio: (string | number)[] = ['ignore', typeof streams === 'object' ? 'ignore' : 'pipe', 'ignore', 'pipe'];
  if (streams === 'two pipes') stdio.push('pipe');
  for (const master of openMasters) {
    nullDevice ??= openSync('/dev/null', 'r');
    stdio[master] = nullDevice;
  }
  return Array.from(stdio, (each) => each ?? 'ignore') as unknown as NonNullable<Options['stdio']>;
}
