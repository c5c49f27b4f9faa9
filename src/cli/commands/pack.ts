import type { Command } from '../command.ts';
import { refuseIfPacked } from '../packed/built-in.ts';

export const pack: Command = {
  name: 'pack',
  summary: 'Make a stand-alone script for a panel',
  details:
    "The script needs only Node, and takes panel's other commands. It has the file's name built in, and looks for it in its own folder.",
  operand: { name: 'file', describe: 'A panel file of any dialect' },
  options: ['output'],
  examples: [['panel pack configure.in -o configure', 'Then "./configure" or "./configure run Install"']],
  async run([file], options) {
    refuseIfPacked('has no editor in it and cannot pack');
    return (await import('../packing/pack-file.ts')).packFile(file, options);
  },
};
