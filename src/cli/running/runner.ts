import type { Runnable } from '../../core/model/entry.ts';
import type { JobPlan } from '../../core/plan/job-plan.ts';

/** Where a command's jobs go: into the foreground, or to the supervisor. Numbers are exit statuses. */
export interface Runner {
  /** Whether the entry runs under the supervisor now, so that nothing need start it. */
  isUp(id: string): boolean;
  /** As the command itself does it. The plans that are not wanted are there because the wanted ones wait for them. */
  launch(plans: JobPlan[], wanted: string[]): Promise<number>;
  runToEnd(plan: JobPlan): Promise<number>;
  print(entry: Runnable, text: string, status: number): Promise<void>;
}
