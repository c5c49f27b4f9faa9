import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { execa } from 'execa';
import type { Environment } from './environment.ts';
import { openMasters } from './pty.ts';

export interface Spawning {
  cwd: string;
  env: Environment;
  /** What the child gets under each number. */
  descriptors: Map<number, number | 'pipe'>;
}

/** execa spends half a millisecond on each descriptor: half a second on every spawn, when 200 jobs run. */
const MOST_DESCRIPTORS_FOR_EXECA = 64;

let nullDevice: number | undefined;

/**
 * Starts a process in a new session, holding no job's terminal. Rejects with the system's error if it cannot.
 * The process is wrapped, since execa's is itself a promise.
 */
export async function spawnDetached(file: string, args: string[], { cwd, env, descriptors }: Spawning) {
  const stdio = coveringMasters(descriptors);
  const options = { cwd, env, stdio, detached: true };
  if (stdio.length > MOST_DESCRIPTORS_FOR_EXECA) {
    const child = spawn(file, args, options);
    if (child.pid === undefined) await once(child, 'spawn');
    return { child };
  }
  // Its types allow only the descriptors 1 to 9 to be passed on.
  const child = execa(file, args, {
    ...options,
    stdio: stdio as never,
    extendEnv: false,
    buffer: false,
    reject: false,
  });
  if (child.pid === undefined) throw await child;
  return { child: child as ChildProcess };
}

function coveringMasters(descriptors: Spawning['descriptors']): (number | 'pipe' | 'ignore')[] {
  nullDevice ??= openSync('/dev/null', 'r');
  const cover = nullDevice;
  const length = Math.max(...descriptors.keys(), ...openMasters) + 1;
  return Array.from({ length }, (_, each) => descriptors.get(each) ?? (openMasters.has(each) ? cover : 'ignore'));
}
