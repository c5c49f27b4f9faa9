import { Scope } from '../expansion/scope.ts';
import type { Project } from '../model/document.ts';
import type { Runnable } from '../model/entry.ts';
import type { Job } from '../model/job.ts';
import { literal } from '../model/template.ts';
import type { JobPlan } from '../plan/job-plan.ts';
import { planJob } from '../plan/plan.ts';

/** The user's own editor on the config. The plan's label is that editor's name. */
export function planTextEditor({ config, dir }: Project, env: Record<string, string | undefined>): JobPlan {
  // As for git, the variable is a command line, so that "code --wait" works.
  const editor = env.VISUAL || env.EDITOR || 'vi';
  const argv = ['/bin/sh', '-c', `${editor} "$1"`, 'sh', config].map((word) => literal(word));
  const job: Job = { command: { kind: 'program', argv }, baseDir: dir };
  const entry: Runnable = { kind: 'button', id: 'editor', label: editor, action: { kind: 'run', job } };
  return planJob(entry, job, new Scope([]));
}
