import { fileURLToPath } from 'node:url';

let chosen: string | undefined;

/** The supervisor's bundle: beside the running one, unless another has been chosen. */
export function supervisorScript(): string {
  return chosen ?? fileURLToPath(new URL('supervisor.cjs', import.meta.url));
}

export function useSupervisorScript(path: string): void {
  chosen = path;
}
