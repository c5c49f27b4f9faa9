import type { JobPlan } from '../../core/plan/job-plan.ts';

/** The plans that must really run: the wanted ones and what they wait for, short of what is up already. */
export function neededPlans(plans: JobPlan[], wanted: string[], isUp: (id: string) => boolean): JobPlan[] {
  const needed = new Set(wanted);
  for (const plan of plans.toReversed()) {
    if (needed.has(plan.id)) for (const id of plan.after) if (!isUp(id)) needed.add(id);
  }
  return plans.filter(({ id }) => needed.has(id));
}
