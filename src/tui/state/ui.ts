import type { JobRecord } from '../../supervisor/job-record.ts';
import type { Size } from '../../supervisor/output/frame.ts';
import type { ScreenOptions } from '../screen-options.ts';
import type { BoxSelection } from './boxes.ts';
import type { Dialogs } from './dialogs.ts';
import type { Focus } from './focus.ts';
import type { Form } from './form.ts';
import type { Navigation } from './navigation.ts';
import type { Choice, Outputs } from './outputs.ts';
import type { ProcessList } from './process-list.ts';
import type { Session } from './session.ts';
import type { Viewer } from './viewer.ts';

/** What the state may ask of the terminal and the event loop. */
export interface Shell {
  readonly size: Size;
  /** Draws again soon. */
  changed(): void;
  /** Later keys wait for this work. */
  hold<Result>(work: Promise<Result>, mostMs?: number): Promise<Result>;
  /** Gives the terminal back as it was for as long as the work takes. The signal tells that the screen is ending. */
  lend<Result>(work: (ending: AbortSignal) => Promise<Result>): Promise<Result>;
  /** For the bell and the clipboard. */
  send(sequence: string): void;
  repaint(): void;
  suspend(): void;
  exit(status: number, afterwards?: () => Promise<number | undefined>): void;
}

/** The parts of the screen's state. Each looks after itself; actions combine them. */
export interface Ui {
  options: ScreenOptions;
  shell: Shell;
  session: Session;
  navigation: Navigation;
  processes: ProcessList;
  outputs: Outputs;
  boxes: BoxSelection;
  dialogs: Dialogs;
  focus: Focus;
  /** The fields of a panel that is a form. */
  form: Form | undefined;
  /** Stands in the help line until the next key. */
  note: { text: string; isError: boolean } | undefined;
}

export function say(ui: Ui, text: string, isError = false): void {
  ui.note = { text, isError };
  ui.shell.changed();
}

/** The run in the output pane. */
export function shownJob({ outputs, processes, focus, navigation }: Ui): JobRecord | undefined {
  const chosen = resolve(processes, outputs.chosen);
  if (chosen) return chosen;
  if (focus.source === 'processes') return processes.selected;
  return navigation.entry && processes.latestOf(navigation.entry);
}

/** The run beside it. */
export function pinnedJob(ui: Ui): JobRecord | undefined {
  const pinned = resolve(ui.processes, ui.outputs.pinned);
  return pinned === shownJob(ui) ? undefined : pinned;
}

export const shownViewer = (ui: Ui): Viewer | undefined => ui.outputs.viewer(shownJob(ui)?.run);

/** Makes the output pane show this until the selection moves. */
export function showOutput(ui: Ui, choice: Choice): void {
  followSelection(ui);
  ui.outputs.chosen = choice;
  ui.shell.changed();
}

export function followSelection({ outputs, focus, processes, navigation }: Ui): void {
  outputs.follow(`${focus.source} ${focus.source === 'processes' ? processes.selected?.run : navigation.entry?.id}`);
}

function resolve(processes: ProcessList, choice: Choice | undefined): JobRecord | undefined {
  if (!choice) return undefined;
  return processes.runsOf(choice.id).find((job) => job.run === choice.run) ?? processes.latest(choice.id);
}
