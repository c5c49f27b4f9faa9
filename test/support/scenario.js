import { sandbox } from './sandbox.js';
import { openPanel } from './terminal.js';

/** Shell that waits until the test writes this file. */
export const until = (file) => `until [ -e ${file} ]; do sleep 0.05; done`;

/** A project with this panel.cfg, open on a terminal. */
export async function scenario(config, { files = {}, args = [], ...options } = {}) {
  const box = sandbox({ 'panel.cfg': config, ...files });
  return { box, screen: await openPanel(box, args, options) };
}

export const jobsOf = async (box) => JSON.parse((await box.panel(['ps', '--json'])).stdout);
