import { say, type Ui } from '../state/ui.ts';
import { reload } from './reload.ts';

/** `leaves`: panel was started only to edit, and ends with the editor unless the user goes on to the panel. */
export async function editPanel(ui: Ui, leaves = false): Promise<void> {
  const { editing } = ui.options;
  if (!editing) return say(ui, 'This is a packed program, and has no editor in it', true);
  const { runEditor } = await ui.shell.hold(import('../editor/run-editor.ts'));
  if ((await runEditor(ui, editing)) === 'close' && leaves) return ui.shell.exit(0);
  await reload(ui);
  if (leaves && ui.session.panel.layout === 'form') ui.focus.moveTo('fields');
}
