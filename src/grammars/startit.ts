import { parse } from './startit.peggy';

/** One line. `value` is the rest of it, trimmed. */
export interface Directive {
  keyword: string;
  value: string;
  start: number;
  valueStart: number;
  end: number;
}

export interface Selector {
  head: Directive;
  settings: Directive[];
}

export interface Block {
  /** Its `appname`, or else its first line. */
  head: Directive;
  directives: Directive[];
  selectors: Selector[];
}

export interface StartItFile {
  projectLists: Directive[];
  blocks: Block[];
  /** The first few lines that mean nothing where they stand. */
  strays: Directive[];
}

/** A part of a directive's value, without its quotes. */
export interface Fragment {
  text: string;
  offset: number;
}

/** How many of each to take (characters: in one line), and the message for one more. */
export type Limits = Record<'blocks' | 'selectors' | 'characters', { most: number; message: string }>;

export const parseStartIt = (text: string, limits: Limits): StartItFile => parse<StartItFile>(text, limits);

/** `VALUE LABEL`. It takes any text. */
export const parseLabelled = (value: string) => parse<Fragment & { label: string }>(value, { startRule: 'Labelled' });

/** `NAME=value ...` */
export const parseAssignments = (value: string) =>
  parse<(Fragment & { name: string })[]>(value, { startRule: 'Assignments' });
