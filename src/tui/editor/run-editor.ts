import { diagnosticsOf, isError, PanelError } from '../../core/diagnostics/diagnostic.ts';
import { summarise } from '../../core/diagnostics/format.ts';
import type { Editing } from '../../core/editing/draft.ts';
import { planTextEditor } from '../../core/editing/text-editor.ts';
import { askYesOrNo } from '../dialogs/question.tsx';
import { showMessage } from '../dialogs/reader.tsx';
import type { Ui } from '../state/ui.ts';
import { EditorDialog } from './editor-dialog.tsx';
import { Editor, type Exit } from './state/editor.ts';

/** Edits the file on the screen where its dialect allows that, and otherwise as text. Resolves when the user is done. */
export async function runEditor(ui: Ui, editing: Editing): Promise<'close' | 'panel'> {
  for (;;) {
    const draft = await ui.shell.hold(editing.open()).catch((thrown) => new PanelError(diagnosticsOf(thrown)));
    if (!draft) {
      await editAsText(ui);
      return 'close';
    }
    const exit =
      draft instanceof PanelError
        ? await offerText(ui, draft)
        : await ui.dialogs.open<Exit>((close) => new EditorDialog(new Editor(ui, draft, close)));
    if (exit === 'close' || exit === 'panel') return exit;
    if (exit === 'text') await editAsText(ui);
  }
}

async function offerText({ dialogs }: Ui, { diagnostics }: PanelError): Promise<Exit> {
  const errors = diagnostics.filter(isError).slice(0, 1).map(summarise);
  return (await askYesOrNo(dialogs, 'The file does not open', [...errors, 'Edit it as text?'].join('\n')))
    ? 'text'
    : 'close';
}

async function editAsText({ session, shell, options, dialogs }: Ui): Promise<void> {
  const plan = planTextEditor(session.document.project, process.env);
  const status = await shell.lend(() => options.runInForeground([plan]));
  if (status === 0) return;
  await showMessage(
    dialogs,
    'Error',
    `${plan.label} ended with exit ${status}\n$VISUAL or $EDITOR names the editor`,
    'red',
  );
}
