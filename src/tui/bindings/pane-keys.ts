import { showHelp } from '../actions/help.ts';
import { activeBoxes, chooseTarget, cycleFocus, page } from '../actions/panes.ts';
import { press } from '../actions/press.ts';
import { quit } from '../actions/quit.ts';
import { dialogBox } from '../state/boxes.ts';
import type { Ui } from '../state/ui.ts';
import { keyNamed } from '../terminal/key.ts';
import type { Binding } from './binding.ts';
import { resetField } from './form-keys.ts';

/** While the keys go to a job, this is the only one that does not. */
export const typingKeys = (): Binding<Ui>[] => [
  {
    keys: [keyNamed(process.env.PANEL_LEAVE_KEY || 'Ctrl-]')],
    description: 'Stop typing into the job (PANEL_LEAVE_KEY changes the key)',
    hint: 'leave',
    run: (ui) => ui.focus.stopTyping(),
  },
];

/** For a panel that is a form. */
export const fieldsPaneKeys: Binding<Ui>[] = [
  {
    keys: ['tab', 'enter', 'down'],
    description: 'Next field, then the buttons',
    hint: 'next',
    run: (ui) => cycleFocus(ui, 1),
  },
  { keys: ['shift-tab'], description: 'Previous field or pane', run: (ui) => cycleFocus(ui, -1) },
  { keys: ['up'], description: 'Previous field', run: ({ form }) => form?.focus(form.index - 1) },
  {
    keys: ['escape'],
    description: 'Reset the field to its default',
    hint: 'reset',
    run: ({ form }) => form && resetField(form),
  },
  { keys: ['pageup'], description: 'Scroll the output up', run: (ui) => page(ui, -1) },
  { keys: ['pagedown'], description: 'Scroll the output down', run: (ui) => page(ui, 1) },
];

const inDialog = (ui: Ui) => dialogBox(ui.session.panel) !== undefined;
const moveBy = (steps: number) => (ui: Ui) => ui.boxes.move(activeBoxes(ui), steps);

export const boxKeys: Binding<Ui>[] = [
  {
    keys: ['enter', 'space'],
    description: 'Choose',
    hint: 'choose',
    run: (ui) => chooseTarget(ui, ui.boxes.targetIn(activeBoxes(ui))),
  },
  { keys: ['right', 'down', 'l', 'j'], description: 'Next widget', hint: 'next', run: moveBy(1) },
  { keys: ['left', 'up', 'h', 'k'], description: 'Previous widget', run: moveBy(-1) },
  { keys: ['tab'], description: 'Next widget of a dialog', when: inDialog, run: moveBy(1) },
  { keys: ['shift-tab'], description: 'Previous widget of a dialog', when: inDialog, run: moveBy(-1) },
  { keys: ['y'], description: 'Choose Yes', when: inDialog, run: (ui) => answer(ui, /^\s*y/i) },
  { keys: ['n'], description: 'Choose No', when: inDialog, run: (ui) => answer(ui, /^\s*n/i) },
  { keys: ['escape'], description: 'Close a dialog', hint: 'close', when: inDialog, run: closeDialog },
  { keys: ['?'], description: 'Help', when: inDialog, run: showHelp },
  { keys: ['q'], description: 'Quit', when: inDialog, run: (ui) => quit(ui) },
];

function answer(ui: Ui, label: RegExp): unknown {
  const widgets = dialogBox(ui.session.panel)?.rows.flat() ?? [];
  const button = widgets.find((widget) => widget.kind === 'button' && label.test(widget.entry.label));
  return button?.kind === 'button' && press(ui, button.entry);
}

function closeDialog(ui: Ui): unknown {
  const { panel } = ui.session;
  const box = dialogBox(panel);
  return box?.onClose
    ? press(ui, box.onClose)
    : ui.session.update({ ...panel, boxes: panel.boxes?.filter((each) => each !== box) });
}
