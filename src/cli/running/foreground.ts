import type { JobPlan } from '../../core/plan/job-plan.ts';
import { printableLines } from '../../core/printable.ts';
import type { Environment } from '../../dialects/dialect.ts';
import type { Client } from '../../supervisor/client/client.ts';
import { runInForeground } from '../../supervisor/foreground/run-in-foreground.ts';
import { hasEnded, type JobRecord } from '../../supervisor/job-record.ts';
import { note } from '../output/problems.ts';
import { print } from '../output/streams.ts';
import { providers } from '../providers.ts';
import { neededPlans } from './needed.ts';
import type { Runner } from './runner.ts';

export function foregroundRunner(client: Client): Runner {
  const launch = (plans: JobPlan[]) => runBeside(client, plans, process.env);
  return {
    isUp: (id) => liveService(client, id) !== undefined,
    launch,
    runToEnd: (plan) => launch([plan]),
    print: async (_entry, text) => print(process.stdout.isTTY ? printableLines(text) : text),
  };
}

/** Runs the last plan on this terminal. A service that the supervisor runs already is waited for, not started again. */
export async function runBeside(client: Client, plans: JobPlan[], env: Environment): Promise<number> {
  const wanted = plans.slice(-1).map(({ id }) => id);
  const needed = neededPlans(plans, wanted, (id) => liveService(client, id) !== undefined);
  const ids = new Set(needed.map(({ id }) => id));
  for (const id of new Set(needed.flatMap(({ after }) => after))) {
    const service = ids.has(id) ? undefined : liveService(client, id);
    const settled = service && (await client.waitFor(service.run, 'settled'));
    if (settled && hasEnded(settled)) {
      note(`${settled.label} ended before it was ready; see "panel logs"`);
      return settled.exitCode || 1;
    }
  }
  const alone = needed.map((plan) => ({ ...plan, after: plan.after.filter((id) => ids.has(id)) }));
  return runInForeground(alone, { env, providers });
}

function liveService(client: Client, id: string): JobRecord | undefined {
  return client
    .jobs()
    .findLast((job) => job.id === id && job.kind === 'service' && !hasEnded(job) && job.state !== 'stopping');
}
