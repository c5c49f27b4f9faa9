import { spawn } from '@lydell/node-pty';
import { expect } from 'vitest';
import { quoteWord } from '../../src/core/expansion/words.ts';
import { panelBin } from '../support/sandbox.js';

/** The sandbox's environment, with a `panel` on its PATH. */
export function withPanelOnPath(box) {
  box.write('../bin/panel', `#!/bin/sh\nexec ${quoteWord(process.execPath)} ${quoteWord(panelBin)} "$@"\n`, 0o755);
  return { ...box.env, PATH: `${box.root}/bin:${box.env.PATH}` };
}

/** A program on a terminal, which the sandbox ends with the test. */
export function onTerminal(box, [file, ...args], env = {}) {
  const terminal = spawn(file, args, { cwd: box.dir, cols: 200, env: { ...withPanelOnPath(box), ...env } });
  let output = '';
  terminal.onData((data) => {
    output += data;
  });
  return {
    type: (text) => terminal.write(text),
    output: () => output,
    shows: (text) => expect.poll(() => output).toContain(text),
  };
}

/** Ends with `status N`. The shell stays, since a terminal that closes loses its last output. */
export const scriptOnTerminal = (box, script, env) =>
  onTerminal(box, ['sh', '-c', `${script}; echo "status $?"; exec sleep 600`], env);
