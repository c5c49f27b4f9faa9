import { hasEnded, type JobRecord } from '../../supervisor/job-record.ts';
import { shownJob, type Ui } from '../state/ui.ts';

/** By now the user may be looking elsewhere. */
const LONG_JOB_MS = 10_000;

/** What the screen does by itself as jobs change. */
export class JobEvents {
  private live = new Set<string>();
  private rows: JobRecord[] = [];
  private fullScreen = new Set<string>();
  private readonly marked = new Set<string>();

  constructor(private readonly ui: Ui) {}

  refresh(): void {
    const { processes, options } = this.ui;
    const shown = shownJob(this.ui);
    if (shown && hasEnded(shown) && !shown.seen && !this.marked.has(shown.run)) {
      this.marked.add(shown.run);
      options.client.markSeen(shown.run);
    }
    if (processes.rows !== this.rows) {
      this.rows = processes.rows;
      for (const job of this.rows)
        if (hasEnded(job) && this.live.has(job.run)) this.ui.outputs.viewer(job.run)?.requestFrame();
      this.ringForLongJobs();
      this.followFullScreen(shown);
    }
    const { typing } = this.ui.focus;
    if (typing && (shown?.run !== typing.run || hasEnded(shown) || (typing.automatic && !shown.fullScreen))) {
      this.ui.focus.stopTyping();
    }
  }

  private ringForLongJobs(): void {
    const isNews = ({ run, state, startedAt, endedAt = startedAt }: JobRecord) =>
      this.live.has(run) && (state === 'done' || state === 'failed') && endedAt - startedAt >= LONG_JOB_MS;
    if (this.rows.some(isNews)) this.ui.shell.send('\x07');
    this.live = new Set(this.rows.filter((job) => !hasEnded(job)).map((job) => job.run));
  }

  // Only at the switch: moving the selection across an editor must not hand it the keys.
  private followFullScreen(shown: JobRecord | undefined): void {
    const { focus, dialogs } = this.ui;
    if (shown?.fullScreen && !hasEnded(shown) && !this.fullScreen.has(shown.run) && !dialogs.top) {
      focus.startTyping(shown.run, true);
    }
    this.fullScreen = new Set(this.rows.filter((job) => job.fullScreen).map((job) => job.run));
  }
}

/** A panel that comes back shows what was going on: a live job, or one that ended unseen. */
export function returnToJobs({ processes, navigation, focus }: Ui): void {
  const live = processes.rows.filter((job) => !hasEnded(job));
  const job =
    live.findLast(({ kind }) => kind === 'button') ??
    live.at(-1) ??
    processes.rows.find(({ seen, state }) => !seen && state !== 'stopped');
  if (!job) return;
  processes.select(job);
  if (navigation.reveal(job.id)) navigation.closePullDowns();
  else focus.moveTo('processes');
}
