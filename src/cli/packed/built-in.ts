import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Options } from '../options.ts';

/** What a packed program opens when no file is named. */
export type BuiltIn = Pick<Options, 'config' | 'dialect' | 'props' | 'shell'>;

/** The global through which the top of a packed program tells the bundle. */
export const BUILT_IN = 'panelBuiltIn';

const builtIn = (): BuiltIn | undefined => Reflect.get(globalThis, BUILT_IN);

export const isPacked = (): boolean => builtIn() !== undefined;

export const orBuiltIn = (options: Options, file?: string): Options =>
  file === undefined && options.config === undefined ? { ...builtIn(), ...options } : options;

export function refuseIfPacked(lack: string): void {
  if (isPacked())
    throw new PanelError(`this is a packed program, which ${lack}`, undefined, 'use panel itself for that');
}
