import { printable } from '../../core/printable.ts';
import type { Command } from '../command.ts';
import { print } from '../output/streams.ts';

export const down: Command = {
  name: 'down',
  summary: "Stop all of this project's jobs",
  details: 'Entries stop before those that they wait for. It works even when the file is broken or gone.',
  options: [],
  examples: [['panel down -c stack.cfg', "Stop that file's jobs"]],
  async run(_operands, options) {
    const { findProject, isLive, withClient } = await import('../project/jobs.ts');
    const project = findProject(options);
    const stopped =
      project &&
      (await withClient(project, async (client) => {
        await client.attach();
        const live = client.jobs().filter(isLive);
        await client.stopAll();
        return new Set(live.map(({ id }) => id));
      }));
    for (const id of stopped ?? []) print(`${printable(id)}: stopped\n`);
    if (!stopped?.size) print('nothing is running\n');
    return 0;
  },
};
