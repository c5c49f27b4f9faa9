import type { Command } from '../command.ts';
import { openPanel } from '../project/open-panel.ts';
import { showPanel } from '../screen/show-panel.ts';

export const open: Command = {
  name: '$0',
  summary: 'Open the panel',
  details:
    'With no file: the one that has live jobs in this folder; else panel.cfg, .xcmdpanel, or a Makefile, package.json, justfile or Procfile, here and up to the repository root; else ~/.xcmdpanel.',
  operand: { name: 'file', describe: 'A panel file of any dialect' },
  options: ['project', 'autostart', 'oneshot', 'ghost', 'layout', 'set', 'set-env', 'yes', 'no-mouse'],
  examples: [
    ['panel', "Open this project's panel, or return to its jobs"],
    ['panel stack.cfg --autostart', 'Open a file and start its services'],
    ['panel run --help', 'Learn about one command'],
  ],
  run: async ([file], options) => showPanel(await openPanel(options, file), options),
};
