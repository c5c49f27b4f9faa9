import { type ChildProcess, spawn } from 'node:child_process';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const CAUGHT: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
const WITNESS_MS = 100;

/**
 * Tells a signal that the whole process group got, such as Ctrl-C, from one sent to this process alone. Only the second
 * kind must be passed on: many programs take a repeated interrupt as an order to skip their clean-up.
 * Node does not say who sent a signal, so an idle process in the group stands witness.
 */
export function catchSignals(onSignal: (signal: NodeJS.Signals, reachedGroup: boolean) => void): { release(): void } {
  let witness = startWitness();
  let isReleased = false;

  async function handle(signal: NodeJS.Signals): Promise<void> {
    const { shell, ended } = witness;
    witness = startWitness();
    const silence = sleep(WITNESS_MS, undefined, { ref: false }).then(() => nextTurn(false));
    const reachedGroup = await Promise.race([ended, silence]);
    shell.kill('SIGKILL');
    if (!isReleased) onSignal(signal, reachedGroup);
  }

  for (const signal of CAUGHT) process.on(signal, handle);
  return {
    release() {
      isReleased = true;
      for (const signal of CAUGHT) process.off(signal, handle);
      witness.shell.kill('SIGKILL');
    },
  };
}

function startWitness(): { shell: ChildProcess; ended: Promise<boolean> } {
  const shell = spawn('/bin/sh', ['-c', 'trap exit QUIT; read _'], { cwd: '/', stdio: ['pipe', 'ignore', 'ignore'] });
  const ended = new Promise<boolean>((resolve) =>
    shell.on('exit', () => resolve(true)).on('error', () => resolve(false)),
  );
  return { shell, ended };
}
