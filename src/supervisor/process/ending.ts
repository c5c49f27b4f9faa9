import { constants } from 'node:os';

/** How a job's processes ended. */
export type Ending = { kind: 'exited'; status: number } | { kind: 'unstarted'; reason: string };

export const STATUS_UNKNOWN = 'its supervisor was lost, so its exit status is unknown';

export const statusOfSignal = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

/** Plain words for the statuses that a shell gives a meaning. */
export function explainStatus(status: number): string | undefined {
  if (status === 127) return 'command not found';
  if (status === 126) return 'the command is not executable';
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128);
  return signal && `killed by ${signal[0]}`;
}
