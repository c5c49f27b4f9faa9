import { accessSync, constants, statSync } from 'node:fs';
import type { Launch } from '../../core/plan/job-plan.ts';

export const HOLDS_NUL = 'the command or a value holds a NUL character';

/** Why a launch cannot start, where that can be told beforehand. */
export function obstacleTo({ dir }: Launch): string | undefined {
  try {
    if (!statSync(dir).isDirectory()) return `${dir} is not a folder`;
    accessSync(dir, constants.X_OK);
    return undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'EACCES' ? `the folder ${dir} cannot be entered` : `the folder ${dir} does not exist`;
  }
}

/** Never the error's own message, which may quote the environment. */
export function explainSpawnError(error: unknown): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'E2BIG') return 'the command and its environment are too long for this system';
  if (code === 'ERR_INVALID_ARG_VALUE' || code === undefined) return HOLDS_NUL;
  return `the system could not start a process (${code})`;
}
