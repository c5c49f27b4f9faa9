import { accessSync, type Stats, statSync } from 'node:fs';
import type { Environment } from '../dialect.ts';

export function permits(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** Nothing if the path leads nowhere, for whatever reason. */
export function inspect(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Tcl's file commands read a leading `~` as the home folder. */
export const expandHome = (path: string, { HOME }: Environment): string =>
  HOME && /^~(\/|$)/.test(path) ? HOME + path.slice(1) : path;
