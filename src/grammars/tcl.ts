import { parse } from './tcl.peggy';

export interface TclWord {
  /** Absent when only running Tcl can tell: the word holds `$name`, `[...]` or `{*}`. */
  value: string | undefined;
  start: number;
  end: number;
}

export interface TclCommand {
  words: TclWord[];
  start: number;
  end: number;
}

export interface TclLimits {
  /** How far substitutions may nest. */
  deepest?: number;
  mostWords?: number;
  /** Sees each top-level command as it is read, and may throw to stop there. */
  onCommand?(command: TclCommand): void;
}

export const parseTclScript = (text: string, limits: TclLimits = {}): TclCommand[] => parse(text, { ...limits });

export const parseTclList = (text: string): string[] => parse(text, { startRule: 'List' });
