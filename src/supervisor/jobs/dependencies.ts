import { hasEnded } from '../job-record.ts';
import type { Run } from './run.ts';

/** A dependency that restarts is waited for, until it has failed this often. */
const MOST_ATTEMPTS = 5;
const BLOCKED = 'not started: ';

/** Resolves when the run may start or is cancelled; or to the reason why it never can. */
export function awaitDependencies(run: Run, dependencies: Run[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    let pending = dependencies;
    let subscriptions: (() => void)[] = [];
    const settle = (reason?: string): void => {
      run.cancelled.removeEventListener('abort', check);
      resolve(reason);
    };
    function check(): void {
      for (const forget of subscriptions) forget();
      subscriptions = [];
      pending = pending.map((each) => each.latest).filter((each) => !isSatisfied(each));
      const blocker = pending.find((each) => hasEnded(each.record) || keepsFailing(each));
      if (pending.length === 0 || run.cancelled.aborted) settle();
      else if (blocker) settle(BLOCKED + whyBlocked(blocker));
      else keepWaiting();
    }
    function keepWaiting(): void {
      subscriptions = pending.map((each) => each.onUpdate(check));
      const others = pending.length > 1 ? ` and ${pending.length - 1} more` : '';
      const reason = `waiting for ${pending[0]?.record.label}${others}`;
      if (reason !== run.record.reason) run.update({ reason });
    }
    run.cancelled.addEventListener('abort', check);
    check();
  });
}

function isSatisfied({ record, isUp, cancelled }: Run): boolean {
  if (record.kind === 'button') return record.state === 'done';
  return record.state === 'done' || (isUp && !cancelled.aborted);
}

const keepsFailing = ({ record, earlyEnds }: Run): boolean => earlyEnds >= MOST_ATTEMPTS && record.troubled === true;

/** Down a chain of blocked jobs, each names the one that failed. */
function whyBlocked({ record }: Run): string {
  const { label, state, reason, exitCode } = record;
  if (!hasEnded(record)) return `${label} keeps failing`;
  if (state === 'stopped') return `${label} was stopped`;
  if (reason?.startsWith(BLOCKED)) return reason.slice(BLOCKED.length);
  return `${label} failed (${reason ?? `exit ${exitCode}`})`;
}
