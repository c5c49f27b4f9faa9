import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import { Scope } from '../../core/expansion/scope.ts';
import type { Runnable } from '../../core/model/entry.ts';
import type { Job } from '../../core/model/job.ts';
import { literal } from '../../core/model/template.ts';
import { planJob } from '../../core/plan/plan.ts';
import type { Ui } from '../state/ui.ts';
import { reload } from './reload.ts';

/** Opens the file in the user's own editor, then reloads. */
export async function editAsText(ui: Ui): Promise<void> {
  const { config, dir } = ui.session.document.project;
  // As for git, the variable is a command line, so that "code --wait" works.
  const editor = process.env.VISUAL || process.env.EDITOR || 'vi';
  const argv = ['/bin/sh', '-c', `${editor} "$1"`, 'sh', config].map((word) => literal(word));
  const job: Job = { command: { kind: 'program', argv }, baseDir: dir };
  const entry: Runnable = { kind: 'button', id: 'editor', label: editor, action: { kind: 'run', job } };
  const status = await ui.shell.lend(() => ui.options.runInForeground([planJob(entry, job, new Scope([]))]));
  await reload(ui);
  if (status !== 0)
    throw new PanelError(`${editor} ended with exit ${status}`, undefined, '$VISUAL or $EDITOR names the editor');
}
