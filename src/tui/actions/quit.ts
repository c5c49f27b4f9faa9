import { askChoice } from '../dialogs/question.tsx';
import { say, type Ui } from '../state/ui.ts';
import { glyphs } from '../text/glyphs.ts';

const MOST_NAMED = 5;
const underway = new WeakMap<Ui, 'asking' | 'stopping'>();

/** Asks about unsaved values and running jobs first. Asked again while jobs stop, it kills them. */
export async function quit(ui: Ui, status = 0): Promise<void> {
  const stage = underway.get(ui);
  if (stage === 'stopping') await ui.options.client.stop(activeRuns(ui), 'kill');
  if (stage) return;
  underway.set(ui, 'asking');
  try {
    for (const dialog of ui.dialogs.stack.toReversed()) if ((await dialog.mayQuit?.()) === false) return;
    if ((await settleUnsaved(ui)) && (await settleJobs(ui))) ui.shell.exit(status);
  } finally {
    underway.delete(ui);
  }
}

async function settleUnsaved({ session, dialogs }: Ui): Promise<boolean> {
  if (!session.document.store?.isUnsaved(session.values)) return true;
  const answer = await askChoice(dialogs, 'Quit', 'There are unsaved changes. Quit anyway?', [
    { key: 's', text: 'save and quit' },
    { key: 'y', text: 'quit without saving' },
    { key: 'n', text: 'stay' },
  ]);
  if (answer === 's') session.document.store?.save(session.values);
  return answer === 's' || answer === 'y';
}

async function settleJobs(ui: Ui): Promise<boolean> {
  const { active } = ui.processes;
  if (active.length === 0) return true;
  const names =
    active
      .slice(0, MOST_NAMED)
      .map(({ label }) => label)
      .join(', ') + (active.length > MOST_NAMED ? glyphs.ellipsis : '');
  const count = active.length === 1 ? '1 job is' : `${active.length} jobs are`;
  const answer = await askChoice(ui.dialogs, 'Quit', `${count} still running: ${names}`, [
    { key: 's', text: 'stop all' },
    { key: 'd', text: 'detach and leave running' },
  ]);
  if (answer === 's') {
    underway.set(ui, 'stopping');
    say(ui, `Stopping${glyphs.ellipsis} Ctrl-C kills`);
    const { client, enclosingRuns } = ui.options;
    await (enclosingRuns.length > 0 ? client.stop(activeRuns(ui)) : client.stopAll());
  }
  return answer !== undefined;
}

const activeRuns = ({ processes }: Ui): string[] => processes.active.map(({ run }) => run);
