import { pick } from '../dialogs/picker.tsx';
import { besideBoxes, dialogBox, type Target, targetsOf } from '../state/boxes.ts';
import type { PaneName } from '../state/focus.ts';
import { shownViewer, type Ui } from '../state/ui.ts';
import { glyphs } from '../text/glyphs.ts';
import { moveOutput } from './output.ts';
import { press } from './press.ts';

/** Those that can take the focus, in the order of Tab. */
export function panesOf({ form, session }: Ui): PaneName[] {
  const { panel } = session;
  const present: Record<PaneName, boolean> = {
    fields: (form?.fields.length ?? 0) > 0,
    commands: !panel.entriesHidden,
    boxes: targetsOf(besideBoxes(panel)).length > 0,
    processes: !form,
    output: true,
  };
  return (Object.keys(present) as PaneName[]).filter((pane) => present[pane]);
}

export function cycleFocus(ui: Ui, step: 1 | -1): void {
  const { focus, form, navigation, processes } = ui;
  if (focus.pane === 'fields' && form?.focus(form.index + step)) return;
  const shown = shownViewer(ui)?.run;
  const panes = panesOf(ui);
  const next = panes.at((panes.indexOf(focus.pane) + step) % panes.length) ?? 'output';
  navigation.closePullDowns();
  focus.moveTo(next);
  if (next === 'fields') form?.focus(step === 1 ? 0 : form.fields.length - 1);
  // Passing through the process list on the way to the output must not change what that shows.
  if (next === 'processes' && shown) processes.select(processes.rows.find((job) => job.run === shown));
  if (next === 'output' && processes.rows.length === 0) focus.source = 'commands';
}

/** Up or down in whatever has the focus. */
export function moveDown(ui: Ui, rows: number): void {
  const { pane } = ui.focus;
  if (pane === 'commands') ui.navigation.down(rows);
  else if (pane === 'processes') ui.processes.move(rows);
  else moveOutput(ui, { kind: 'scroll', rows });
}

export function moveToEnd(ui: Ui, end: 'first' | 'last'): void {
  const { pane } = ui.focus;
  if (pane === 'commands') ui.navigation.current.moveToEnd(end);
  else if (pane === 'processes') ui.processes.move(ui.processes.rows.length * (end === 'first' ? -1 : 1));
  else moveOutput(ui, { kind: end === 'first' ? 'top' : 'follow' });
}

/** The output if there is any; else the list, which may be long too. */
export function page(ui: Ui, step: 1 | -1): void {
  const viewer = shownViewer(ui);
  if (viewer) moveOutput(ui, { kind: 'scroll', rows: step * Math.max(1, viewer.rows - 1) });
  else moveDown(ui, step * Math.max(2, ui.shell.size.rows >> 1));
}

export function scrollToEnd(ui: Ui, end: 'first' | 'last'): void {
  if (shownViewer(ui)) moveOutput(ui, { kind: end === 'first' ? 'top' : 'follow' });
  else moveToEnd(ui, end);
}

/** Undoes the latest step inwards. */
export function goBack(ui: Ui): void {
  const viewer = shownViewer(ui);
  if (viewer && (viewer.isSelecting || (viewer.query !== undefined && ui.focus.pane === 'output'))) viewer.clearMarks();
  else if (ui.focus.pane === 'commands') ui.navigation.leave();
  else ui.focus.back();
}

/** The boxes that the keys act on: a dialog if one is shown. */
export function activeBoxes({ session }: Ui) {
  const dialog = dialogBox(session.panel);
  return dialog ? [dialog] : besideBoxes(session.panel);
}

export async function chooseTarget(ui: Ui, target: Target | undefined): Promise<void> {
  if (target?.kind === 'clock') {
    ui.boxes.face += 1;
  } else if (target?.kind === 'menu') {
    const items = target.children.filter(({ kind }) => kind !== 'separator');
    const line = ({ label, kind }: (typeof items)[number]) => [
      { text: kind === 'menu' ? `${label} ${glyphs.more}` : label },
    ];
    await chooseTarget(ui, (await pick(ui.dialogs, { title: target.label, items, line }))?.item);
  } else if (target) {
    await press(ui, target);
  }
}
