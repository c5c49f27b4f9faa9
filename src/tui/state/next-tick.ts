import { hasEnded } from '../../supervisor/job-record.ts';
import type { Ui } from './ui.ts';

const SECOND_MS = 1000;

/** How long until something on the screen changes by itself. Nothing for an idle screen, which then sends no bytes. */
export function msToNextTick({ processes, session }: Ui, now: number): number | undefined {
  const { barWidgets = [], boxes = [] } = session.panel;
  const widgets = [...barWidgets, ...boxes.flatMap((box) => box.rows.flat())];
  const periods = widgets.flatMap((widget) => ('everyMs' in widget ? [Math.max(SECOND_MS, widget.everyMs)] : []));
  if (processes.rows.some((job) => !hasEnded(job))) periods.push(SECOND_MS);
  if (periods.length === 0) return undefined;
  const period = Math.min(...periods);
  return period - (now % period);
}
