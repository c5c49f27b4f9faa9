import { isRunnable, type Runnable } from '../../core/model/entry.ts';
import { hasEnded, type JobRecord } from '../../supervisor/job-record.ts';
import type { Movement, Search } from '../../supervisor/output/frame.ts';
import { pick } from '../dialogs/picker.tsx';
import { prompt } from '../dialogs/prompt.tsx';
import { commandOf } from '../drawing/description-lines.ts';
import { isActive } from '../state/process-list.ts';
import { say, shownJob, shownViewer, showOutput, type Ui } from '../state/ui.ts';
import { glyphs } from '../text/glyphs.ts';
import { durationOf, statusOf } from '../text/job-status.ts';

/** Terminals drop a longer OSC 52. */
const MOST_COPIED_BYTES = 72 * 1024;
/** Keys typed ahead wait this long for the frame that they will act on. */
export const FRAME_HOLD_MS = 500;

/** The entry whose output is shown, or else the selected one. */
export function currentEntry(ui: Ui): Runnable | undefined {
  const job = shownJob(ui);
  const selected = ui.focus.source === 'commands' ? ui.navigation.entry : undefined;
  const entry = job && job.id !== selected?.id ? ui.session.entry(job.id) : selected;
  return entry && isRunnable(entry) ? entry : undefined;
}

/** The run on show or, if that is an earlier one, the entry's present run. */
export function jobToActOn(ui: Ui): JobRecord | undefined {
  const job = shownJob(ui);
  return job && !isActive(job) ? ui.processes.latest(job.id) : job;
}

export async function stopShown(ui: Ui, how: 'gently' | 'kill'): Promise<void> {
  const job = jobToActOn(ui);
  if (!job || !isActive(job)) return say(ui, `${job?.label ?? currentEntry(ui)?.label ?? 'It'} is not running`);
  await ui.options.client.stop([job.run], how);
}

export function startTyping(ui: Ui): void {
  const job = jobToActOn(ui);
  if (job && !hasEnded(job)) {
    if (job !== shownJob(ui)) showOutput(ui, { id: job.id });
    void shownViewer(ui)?.move({ kind: 'follow' });
    ui.focus.startTyping(job.run, false);
  } else {
    say(ui, 'Nothing is running here to type into');
  }
}

export function moveOutput(ui: Ui, movement: Movement): void {
  const viewer = shownViewer(ui);
  if (viewer?.isSelecting && movement.kind === 'scroll') {
    void ui.shell.hold(
      viewer.extendTo((row) => row + movement.rows),
      FRAME_HOLD_MS,
    );
  } else if (viewer) {
    if (viewer.isSelecting && movement.kind === 'follow') viewer.clearMarks();
    void viewer.move(movement);
  } else {
    const { outputs } = ui;
    const rows = movement.kind === 'scroll' ? movement.rows : movement.kind === 'top' ? -outputs.previewTop : 1e6;
    outputs.previewTop = Math.max(0, outputs.previewTop + rows);
  }
}

export function togglePin(ui: Ui): void {
  const { outputs } = ui;
  const job = shownJob(ui);
  if (outputs.pinned) {
    outputs.pinned = undefined;
  } else if (job) {
    outputs.pinned = { id: job.id, run: job === ui.processes.latest(job.id) ? undefined : job.run };
    say(ui, `${job.label} is pinned: the next output opens beside it, and | unpins`);
  } else {
    say(ui, 'There is no output to pin');
  }
}

/** One run back or on, among those of the same entry. */
export function stepRun(ui: Ui, step: 1 | -1): void {
  const job = shownJob(ui);
  const runs = job ? ui.processes.runsOf(job.id) : [];
  const next = job && runs[runs.indexOf(job) + step];
  if (next) showOutput(ui, { id: next.id, run: next === ui.processes.latest(next.id) ? undefined : next.run });
  else say(ui, `There is no ${step < 0 ? 'earlier' : 'later'} run`);
}

export async function chooseRun(ui: Ui, id: string): Promise<void> {
  const picked = await pick(ui.dialogs, {
    title: 'Runs',
    verb: 'show',
    items: ui.processes.runsOf(id).toReversed(),
    line: (job) => {
      const { glyph, word, colour } = statusOf(job);
      const when = new Date(job.startedAt).toString().slice(4, 24);
      return [{ text: `${glyph} ${word.padEnd(9)}`, colour }, { text: `${when}  ${durationOf(job, Date.now())}` }];
    },
  });
  if (picked) showOutput(ui, picked.item);
}

export async function searchOutput(ui: Ui): Promise<void> {
  if (!shownViewer(ui)) return say(ui, 'There is no output to search');
  const text = await prompt(ui.dialogs, 'search');
  if (text !== undefined) await searchOn(ui, 'older', text || undefined);
}

export async function searchOn(ui: Ui, direction: Search['direction'], text = shownViewer(ui)?.query): Promise<void> {
  const viewer = shownViewer(ui);
  if (!viewer || text === undefined) return;
  say(ui, `Searching for "${text}"${glyphs.ellipsis}`);
  const searching = ui.note;
  const found = await viewer.search({ text, direction });
  if (ui.note !== searching) return;
  if (found) ui.note = undefined;
  else say(ui, `No match for "${text}"`, true);
}

export async function startSelecting(ui: Ui): Promise<void> {
  const viewer = shownViewer(ui);
  if (!viewer) return say(ui, 'There is no output to select');
  ui.focus.moveTo('output');
  await ui.shell.hold(viewer.select(), FRAME_HOLD_MS);
}

/** The selection, or the whole output, or before a first run the command. */
export async function copyOutput(ui: Ui, viewer = shownViewer(ui)): Promise<void> {
  const entry = currentEntry(ui);
  if (!viewer) return entry ? copyCommand(ui, entry) : say(ui, 'There is nothing to copy');
  const text = await ui.shell.hold(viewer.text());
  if (viewer.isSelecting) viewer.clearMarks();
  const bytes = Buffer.from(text);
  const isCut = bytes.length > MOST_COPIED_BYTES;
  const kept = isCut
    ? bytes
        .subarray(-MOST_COPIED_BYTES)
        .toString()
        .replace(/^[^\n]*\n(?=.)|^\ufffd+/s, '')
    : text;
  const lines = kept.replace(/\n$/, '').split('\n').length;
  copy(ui, kept, `${isCut ? 'the last ' : ''}${lines} ${lines === 1 ? 'line' : 'lines'}`);
}

export function copyCommand(ui: Ui, entry: Runnable): void {
  const command = commandOf(entry, ui.session);
  if (command === undefined) say(ui, 'There is nothing to copy');
  else copy(ui, command, 'the command');
}

// OSC 52 reaches the clipboard of the machine where the terminal is, so it works over ssh.
function copy(ui: Ui, text: string, what: string): void {
  ui.shell.send(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  say(ui, `Copied ${what}`);
}
