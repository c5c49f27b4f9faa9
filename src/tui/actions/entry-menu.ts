import { formFields } from '../../core/forms/form-fields.ts';
import type { Runnable } from '../../core/model/entry.ts';
import { pick } from '../dialogs/picker.tsx';
import { say, type Ui } from '../state/ui.ts';
import { showOptions } from './forms.ts';
import { chooseRun, copyCommand, stopShown } from './output.ts';
import { press, runAgain } from './press.ts';
import { isLive } from './start.ts';

interface Row {
  label: string;
  key?: string;
  run(): unknown;
}

/** All that can be done with one entry. */
export async function showEntryMenu(ui: Ui, entry: Runnable): Promise<void> {
  const { session, processes } = ui;
  const { panel, scope } = session;
  const { hostField } = entry;
  const isService = entry.kind === 'service';
  const hideable = panel.hideable === true && isService;
  const live = isLive(ui, entry);
  const rows: (Row | false)[] = [
    hideable && { label: 'Hide', run: () => hide(ui, entry) },
    (hideable || formFields(entry, panel, scope).length > 0) && {
      label: 'Show Options',
      key: 'o',
      run: () => showOptions(ui, entry),
    },
    { label: isService ? 'Start' : 'Run', key: 'enter', run: () => press(ui, entry) },
    (live || isService) && { label: 'Kill', key: 'X', run: () => stopShown(ui, 'kill') },
    live && { label: 'Stop', key: 'x', run: () => stopShown(ui, 'gently') },
    live && { label: 'Restart', key: 'r', run: () => runAgain(ui, entry) },
    hostField !== undefined && {
      label: 'Host',
      run: () => showOptions(ui, entry, scope.field(hostField)),
    },
    processes.runsOf(entry.id).length > 1 && { label: 'Earlier runs', key: '[', run: () => chooseRun(ui, entry.id) },
    entry.command !== undefined && { label: 'Copy the command', run: () => copyCommand(ui, entry) },
  ];
  const picked = await pick(ui.dialogs, {
    title: entry.label,
    items: rows.filter((row) => row !== false),
    line: ({ label, key = '' }) => [{ text: label.padEnd(18) }, { text: key, colour: 'cyan' }],
  });
  await picked?.item.run();
}

function hide(ui: Ui, entry: Runnable): void {
  ui.session.setHidden(entry, true);
  const way = ui.session.panel.controls?.find(({ action }) => action.kind === 'show-hidden');
  say(ui, `${entry.label} is hidden${way ? `; ${way.label} brings it back` : ''}`);
}
