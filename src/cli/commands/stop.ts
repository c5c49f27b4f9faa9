import { printable } from '../../core/printable.ts';
import type { Command } from '../command.ts';
import { print } from '../output/streams.ts';
import { openPanel } from '../project/open-panel.ts';

export const stop: Command = {
  name: 'stop',
  summary: 'Stop entries, and return when their processes are gone',
  details: 'It works even when the file is broken or gone.',
  operand: { name: 'entry', describe: 'Ids such as Deploy/Staging, or unique labels', required: true, many: true },
  options: [],
  examples: [['panel stop api db', 'Stop two services']],
  async run(names, options) {
    const { findProject, indexEntries, isLive, withClient } = await import('../project/jobs.ts');
    return withClient(findProject(options) ?? (await openPanel(options)).project, async (client) => {
      await client.attach();
      const ids = new Set(names.map(await indexEntries(client.jobs(), options)));
      const live = client.jobs().filter((job) => ids.has(job.id) && isLive(job));
      await client.stop(live.map(({ run }) => run));
      for (const id of ids)
        print(`${printable(id)}: ${live.some((job) => job.id === id) ? 'stopped' : 'not running'}\n`);
      return 0;
    });
  },
};
