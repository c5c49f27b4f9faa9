import type { Callback } from './callback.ts';
import { menuCallbacks } from './menu-callbacks.ts';
import { programCallbacks } from './program-callbacks.ts';
import { reportCallbacks } from './report-callbacks.ts';
import { treeCallbacks } from './tree-callbacks.ts';

export const callbacks: ReadonlyMap<string, Callback> = new Map(
  Object.entries({ ...programCallbacks, ...menuCallbacks, ...treeCallbacks, ...reportCallbacks }),
);
