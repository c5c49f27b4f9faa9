import type { Entry } from '../../core/model/entry.ts';
import { hasEnded, type JobRecord } from '../../supervisor/job-record.ts';
import { clamp } from '../text/line.ts';
import { Scroll } from './scroll.ts';

export const isActive = (job: JobRecord): boolean => !hasEnded(job) || (job.watching === true && !job.superseded);

/** The project's runs, indexed for the screen, and the selection among them. */
export class ProcessList {
  /** Live runs as they were started, then ended ones with the latest first. */
  rows: JobRecord[] = [];
  readonly scroll = new Scroll();
  private records: readonly JobRecord[] = [];
  private all: readonly JobRecord[] = [];
  private byEntry = new Map<string, JobRecord[]>();
  private chosen: JobRecord | undefined;

  /** A screen that showed the job which it runs in would show itself, and could stop itself. */
  constructor(private readonly enclosingRuns: string[] = []) {}

  update(records: readonly JobRecord[]): void {
    if (records === this.records) return;
    const all = records.filter(({ run }) => !this.enclosingRuns.includes(run));
    this.records = records;
    this.all = all;
    this.byEntry = new Map();
    for (const job of all) this.byEntry.set(job.id, [...this.runsOf(job.id), job]);
    const ended = all.filter((job) => hasEnded(job) && !job.superseded);
    this.rows = [...all.filter((job) => !hasEnded(job)), ...ended.reverse()];
    const { chosen } = this;
    this.chosen = chosen && (this.rows.find((job) => job.run === chosen.run) ?? this.latest(chosen.id));
  }

  get selected(): JobRecord | undefined {
    return this.chosen ?? this.rows[0];
  }

  get active(): JobRecord[] {
    return this.rows.filter(isActive);
  }

  select(job: JobRecord | undefined): void {
    this.chosen = this.rows.find((row) => row.run === job?.run);
  }

  move(steps: number): void {
    const index = this.selected ? this.rows.indexOf(this.selected) : 0;
    this.chosen = this.rows[clamp(index + steps, 0, this.rows.length - 1)];
  }

  /** Oldest first. */
  runsOf(id: string): JobRecord[] {
    return this.byEntry.get(id) ?? [];
  }

  /** A live run comes before a later one that has ended. */
  latest(id: string): JobRecord | undefined {
    const runs = this.runsOf(id);
    return runs.findLast((job) => !hasEnded(job)) ?? runs.at(-1);
  }

  /** For a menu, the latest run of anything in it. */
  latestOf(entry: Entry): JobRecord | undefined {
    return entry.kind === 'menu'
      ? this.all.findLast((job) => job.id.startsWith(`${entry.id}/`))
      : this.latest(entry.id);
  }
}
