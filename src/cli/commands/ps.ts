import type { Project } from '../../core/model/document.ts';
import type { JobRecord } from '../../supervisor/job-record.ts';
import type { Command } from '../command.ts';
import { printJobs } from '../output/job-table.ts';
import { note } from '../output/problems.ts';
import { printJson } from '../output/streams.ts';

export const ps: Command = {
  name: 'ps',
  summary: "List this project's jobs",
  details:
    'It shows every live job, and the latest run of each other entry. It works even when the file is broken or gone.',
  options: ['json', 'all'],
  examples: [['panel ps --all', 'Find jobs that were left running anywhere']],
  async run(_operands, options) {
    const { attachIfPossible, findProject, isLive, knownProjects, withClient } = await import('../project/jobs.ts');
    const projects = options.all ? knownProjects() : [findProject(options) ?? []].flat();
    const rows: { job: JobRecord; project: Project | undefined }[] = [];
    for (const project of projects) {
      const jobs = await withClient(project, (client) => attachIfPossible(client).then(client.jobs));
      for (const job of jobs)
        if (isLive(job) || !job.superseded) rows.push({ job, project: options.all ? project : undefined });
    }
    if (options.json) {
      printJson(
        rows.map(({ job: { id, label, state, pid, exitCode }, project }) => ({
          id,
          label,
          state,
          pid,
          exitCode,
          ...project,
        })),
      );
    } else if (rows.length > 0) {
      await printJobs(rows);
    } else {
      note(options.all ? 'there are no jobs' : 'there are no jobs here; --all looks at every project');
    }
    return 0;
  },
};
