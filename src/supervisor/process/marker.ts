/** Every process of a job inherits this variable, so that it is found even after it has left the job's session. */
export const MARKER_VARIABLE = 'PANEL_JOB';

const ASSIGNMENT = new RegExp(`(?:^|[\\0 ])${MARKER_VARIABLE}=([\\w:-]+)`);

/** Unique on this machine, and sorts by time. */
export function newMarker(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 10)}`;
}

/** `panel run` inside a job adds its marker to that job's, so there may be several. */
export function markersIn(environment: string): string[] {
  return ASSIGNMENT.exec(environment)?.[1]?.split(':') ?? [];
}
