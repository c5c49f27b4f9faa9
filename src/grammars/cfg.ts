import { parse } from './cfg.peggy';

export interface Range {
  start: number;
  end: number;
}

/** Without the blanks round it. */
export interface Token extends Range {
  text: string;
}

export interface Continuation extends Token {
  indent: string;
  blankLinesBefore: number;
}

export interface Value extends Range {
  /** What follows the `=` on its line; it may be empty. */
  first: Token;
  more: Continuation[];
}

export interface Setting {
  key: Token;
  value: Value;
}

/** Its range is that of the header, brackets included. */
export interface Section extends Range {
  kind: Token;
  name: Token;
  settings: Setting[];
}

export interface Problem extends Range {
  message: string;
  hint?: string | undefined;
}

export interface CfgTree {
  /** Those before the first section. */
  settings: Setting[];
  sections: Section[];
  problems: Problem[];
  /** Where reading stopped, having passed one of the bounds. */
  excess?: Range & { of: keyof Bounds };
}

/** Blank lines and comments do not count. */
export interface Bounds {
  /** Sections other than fields. */
  entries?: number;
  fields?: number;
  lines?: number;
  linesOfValue?: number;
}

/** Never throws. It stops early after very many bad lines, or past a bound. */
export const parseCfg = (text: string, most: Bounds = {}): CfgTree => parse<CfgTree>(text, { most });
