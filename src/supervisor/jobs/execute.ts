import type { JobPlan } from '../../core/plan/job-plan.ts';
import { explainStatus } from '../process/ending.ts';
import type { Environment } from '../process/environment.ts';
import { startProcess } from '../process/job-process.ts';
import type { Providers } from '../readiness/providers.ts';
import { type Readiness, readinessOf } from '../readiness/readiness.ts';
import { Hooks } from './hooks.ts';
import type { Recorder, Transcript } from './recorder.ts';
import type { Outcome, Run } from './run.ts';
import { ServiceStatus } from './service-status.ts';

export interface Setting {
  plan: JobPlan;
  env: Environment;
  recorder: Recorder;
  providers: Providers;
  transcript: Transcript;
}

export const NO_TERMINALS = 'no pseudo-terminal is available, so jobs run on pipes and cannot be typed into';

/** Takes a run from its launch to the end of its processes and its hooks. */
export async function execute(run: Run, { plan, env, recorder, providers, transcript }: Setting): Promise<Outcome> {
  const hooks = new Hooks(plan, env, (message) => recorder.notice(message));
  const status = new ServiceStatus(run, plan, () => hooks.ready());
  let readiness: Readiness | undefined;
  try {
    readiness = plan.ready && readinessOf(plan.ready, status, { env, providers });
  } catch (error) {
    return unstarted(transcript, (error as Error).message);
  }

  recorder.beforeLaunch();
  run.update({ reason: undefined, startedAt: Date.now() });
  const processes = startProcess(plan.launch, {
    marker: run.record.run,
    env,
    terminal: recorder.hasTerminals && !plan.pipes ? run.size : undefined,
    onOutput(chunk, from) {
      transcript.write(chunk, from);
      readiness?.read?.(chunk);
    },
    onPid(pid) {
      const isFirst = run.record.pid === null;
      run.update({ pid });
      if (!isFirst) return;
      status.started();
      readiness?.begin?.();
    },
    onNoTerminal: () => recorder.notice(NO_TERMINALS),
  });

  run.process = processes;
  const ending = await processes.ended;
  run.process = undefined;
  if (ending.kind === 'unstarted') return unstarted(transcript, ending.reason);
  const endedCleanly = ending.status === 0 && status.isWanted;
  if (!endedCleanly) status.end();
  await readiness?.finish(endedCleanly);
  if (plan.kind === 'service' && !plan.ready) status.ready();
  status.end();
  await hooks.exited(run, ending.status);
  return run.cancelled.aborted
    ? { state: 'stopped', exitCode: ending.status, reason: undefined }
    : judge(ending.status, plan, run.wasUp, status.overdue);
}

export function unstarted(transcript: Transcript, reason: string): Outcome {
  transcript.explain(reason);
  return { state: 'failed', exitCode: null, reason };
}

function judge(exitCode: number, { ready }: JobPlan, wasReady: boolean, overdue: string | undefined): Outcome {
  if (overdue || exitCode !== 0) return { state: 'failed', exitCode, reason: overdue ?? explainStatus(exitCode) };
  // A provider follows something that may come and go, so there a clean exit is no failure.
  if (wasReady || !ready || ready.kind === 'provider') return { state: 'done', exitCode, reason: undefined };
  return { state: 'failed', exitCode, reason: 'it ended before it was ready' };
}
