import { parse } from './makefile.peggy';

export interface Word {
  text: string;
  start: number;
  end: number;
}

export interface MakeRule {
  kind: 'rule';
  targets: Word[];
  prerequisites: string[];
  /** After a semicolon on the same line. */
  hasRecipe: boolean;
  comment?: string;
}

export interface MakeAssignment {
  kind: 'assignment';
  name: string;
  operator: string;
  value: string;
  comment?: string;
  start: number;
  end: number;
}

/** Comments keep their `#` marks. A run of recipe lines is one line, and so is a run of blank or other ones. */
export type MakeLine =
  | MakeRule
  | MakeAssignment
  | { kind: 'target-variable'; targets: Word[]; comment?: string }
  | { kind: 'include'; paths: Word[] }
  | { kind: 'comment'; text: string }
  | { kind: 'recipe' | 'conditional' | 'other' };

/** Lines are handed over as they are read, so that a reader can give up early on a file that is past a limit. */
export const parseMakefile = (text: string, onLine: (line: MakeLine) => void): void => parse(text, { onLine });
