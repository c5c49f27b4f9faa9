import type { JobRecord } from '../job-record.ts';
import { STATUS_UNKNOWN } from '../process/ending.ts';
import { USUAL_STOP } from '../process/job-process.ts';
import { nextProcessTable } from '../process/process-table.ts';
import { ProcessTree } from '../process/process-tree.ts';
import { Run } from './run.ts';

const LOOK_MS = 500;

/** A job that has outlived the supervisor that started it. Its terminal is gone, but it can be stopped. */
export function adoptSurvivor(record: JobRecord, stopMethod = USUAL_STOP): Run {
  const run = new Run(record, stopMethod, { columns: 80, rows: 24 });
  const tree = new ProcessTree(record.run);
  run.isUp = true;
  run.process = { write() {}, resize() {}, stop: (signal, timeoutMs) => void tree.stop(signal, timeoutMs).then(end) };

  function end(): void {
    if (!run.process) return;
    run.process = undefined;
    run.isUp = false;
    const stopped = run.cancelled.aborted;
    run.end({ state: stopped ? 'stopped' : 'failed', exitCode: null, reason: stopped ? undefined : STATUS_UNKNOWN });
  }

  async function follow(): Promise<void> {
    while (run.process) if (tree.members(await nextProcessTable(LOOK_MS)).length === 0) end();
  }

  void follow();
  return run;
}
