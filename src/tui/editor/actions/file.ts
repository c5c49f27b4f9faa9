import { diagnosticsOf } from '../../../core/diagnostics/diagnostic.ts';
import type { Field } from '../../../core/model/field.ts';
import { literal } from '../../../core/model/template.ts';
import { guard } from '../../actions/guard.ts';
import { fillIn } from '../../dialogs/form-dialog.tsx';
import { askChoice, askYesOrNo } from '../../dialogs/question.tsx';
import { Form } from '../../state/form.ts';
import type { Editor, Exit } from '../state/editor.ts';
import { applyForm } from './properties.ts';

/** Takes in a form that is open. False if it could not; everything then stays on the screen. */
export function save(editor: Editor): boolean {
  const { draft, ui } = editor;
  while (editor.form) if (!applyForm(editor)) return false;
  try {
    const isNeeded = draft.isUnsaved || draft.isNew;
    if (isNeeded) draft.save();
    editor.say(isNeeded ? `Saved ${draft.name}` : 'There is nothing new to save');
    return true;
  } catch (thrown) {
    guard(ui, () => offerCopy(editor, diagnosticsOf(thrown)[0]?.message ?? ''));
    return false;
  }
}

async function offerCopy(editor: Editor, cause: string): Promise<void> {
  const answer = await askChoice(editor.ui.dialogs, 'Not saved', `${cause}\nYour changes are still here.`, [
    { key: 'c', text: 'save a copy' },
    { key: 'n', text: 'go back' },
  ]);
  if (answer === 'c') editor.say(`Saved a copy as ${editor.draft.saveCopy()}`);
}

/** Resolves to false if the user stays. */
export async function settle(editor: Editor): Promise<boolean> {
  if (!editor.hasUnsavedWork) return true;
  const answer = await askChoice(editor.ui.dialogs, 'Unsaved changes', `Leave without saving ${editor.draft.name}?`, [
    { key: 's', text: 'save' },
    { key: 'y', text: 'discard' },
    { key: 'n', text: 'stay' },
  ]);
  return answer === 's' ? save(editor) : answer === 'y';
}

export async function leave(editor: Editor, exit: Exit): Promise<void> {
  if (await settle(editor)) editor.close(exit);
}

export function tryPanel(editor: Editor): void {
  if (save(editor)) editor.close('panel');
}

/** The Program button. The script reads the file when it runs, so that is saved first. */
export async function makeProgram(editor: Editor): Promise<void> {
  const { ui, draft } = editor;
  const field: Field = {
    name: 'name',
    label: 'File name',
    type: 'text',
    default: literal(draft.programName),
    help: `Saves ${draft.name}, and writes a script beside it that opens this panel with only Node installed.`,
  };
  const form = new Form([field], [field], { values: new Map() });
  const name = () => form.textOf(field).trim();
  const check = async () => new Map(name() === '' ? [[field.name, 'a name is needed']] : []);
  if (!(await fillIn(ui.dialogs, { title: 'Program', verb: 'write', form, check })) || !save(editor)) return;
  const mayReplace = () => askYesOrNo(ui.dialogs, 'Program', `${name()} exists. Replace it?`);
  if (await ui.options.editing?.pack(name(), mayReplace)) editor.say(`Wrote ${name()}; keep ${draft.name} beside it`);
}
