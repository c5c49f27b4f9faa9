import type { JobPlan } from '../../core/plan/job-plan.ts';
import type { ProbeProviders } from '../../core/plan/probe-provider.ts';
import { printable } from '../../core/printable.ts';
import { statusOfSignal } from '../process/ending.ts';
import type { Environment } from '../process/environment.ts';
import { AttachedJob } from './attached-job.ts';
import { catchSignals } from './signals.ts';

export interface ForegroundOptions {
  env: Environment;
  providers: ProbeProviders;
}

/**
 * Runs the last plan on this process's own streams and terminal, after the others, whose output goes to standard error.
 * Resolves to its status, or to that of a dependency that failed, when nothing that was started is left.
 */
export async function runInForeground(plans: JobPlan[], { env, providers }: ForegroundOptions): Promise<number> {
  const plan = plans.at(-1);
  if (!plan) return 0;
  const earlier = plans.slice(0, -1);
  const dependencies =
    earlier.length > 0 ? new (await import('./dependencies.ts')).Dependencies(providers, complain) : undefined;
  const remote = plan.launch.remote && (await import('./attached-remote-job.ts'));
  let job: Pick<AttachedJob, 'status' | 'signal'> | undefined;
  let interruption: NodeJS.Signals | undefined;

  const signals = catchSignals((signal, reachedGroup) => {
    if (job) job.signal(signal, reachedGroup);
    else void dependencies?.stop(interruption ? 'kill' : 'gently');
    interruption ??= signal;
  });
  try {
    const blocked = await dependencies?.start(earlier, plan, env);
    if (interruption) return statusOfSignal(interruption);
    if (blocked) {
      complain(`${plan.label} ${blocked.reason}`);
      return blocked.status;
    }
    const host = plan.launch.remote?.host;
    job =
      remote && host
        ? new remote.AttachedRemoteJob(plan, host, env, complain, signals.received)
        : new AttachedJob(plan, env, complain);
    return await job.status;
  } finally {
    job = undefined;
    await dependencies?.close();
    await signals.release();
  }
}

function complain(message: string): void {
  process.stderr.write(`panel: ${printable(message)}\n`);
}
