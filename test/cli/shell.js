import { quoteWord } from '../../src/core/expansion/words.ts';
import { panelBin } from '../support/sandbox.js';
import { openTerminal } from '../support/terminal.js';

/** The sandbox's environment, with a `panel` on its PATH. */
export function withPanelOnPath(box) {
  box.write('../bin/panel', `#!/bin/sh\nexec ${quoteWord(process.execPath)} ${quoteWord(panelBin)} "$@"\n`, 0o755);
  return { ...box.env, PATH: `${box.root}/bin:${box.env.PATH}` };
}

/** Ends with `status N`. The shell stays, since a terminal that closes loses its last output. */
export const scriptOnTerminal = (box, script) =>
  openTerminal(box, ['sh', '-c', `${script}; echo "status $?"; exec sleep 600`], {
    columns: 200,
    env: withPanelOnPath(box),
  });
