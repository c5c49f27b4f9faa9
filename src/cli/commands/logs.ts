import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Command } from '../command.ts';
import { openPanel } from '../project/open-panel.ts';

export const logs: Command = {
  name: 'logs',
  summary: "Print the output of an entry's latest run",
  details: '--follow also goes on through automatic restarts. It works even when the file is broken or gone.',
  operand: { name: 'entry', describe: 'An id such as Deploy/Staging, or any unique label', required: true },
  options: ['follow'],
  examples: [['panel logs api -f', "Follow a service's output"]],
  async run([name = ''], options) {
    const { attachIfPossible, findProject, indexEntries, withClient } = await import('../project/jobs.ts');
    const { printLog } = await import('../output/print-log.ts');
    const project = findProject(options) ?? (await openPanel(options)).project;
    return withClient(project, async (client) => {
      await attachIfPossible(client);
      const id = (await indexEntries(client.jobs(), options))(name);
      const job = client.jobs().findLast((each) => each.id === id);
      if (!job)
        throw new PanelError(
          `"${id}" has no log`,
          undefined,
          'the screen and "panel start" keep logs; "panel run" does not',
        );
      await printLog(project, job, options.follow ? client : undefined);
      return 0;
    });
  },
};
