import { parse } from './icl.peggy';

export type Term =
  | { kind: 'atom'; name: string; quoted: boolean }
  | { kind: 'struct'; name: string; quoted: boolean; args: Term[] }
  | { kind: 'list' | 'group'; args: Term[] }
  | { kind: 'variable'; name: string }
  | { kind: 'number' | 'string'; text: string };

/** One term, with or without a full stop. Takes only what SRI's parser takes, so the result is safe to send. */
export const parseTerm = (text: string): Term => parse<Term>(text);

/** Also takes what a Prolog peer may write: "strings", `{a}` and `[a|T]`, whose tail becomes a last element. */
export const parseReceivedTerm = (text: string): Term => parse<Term>(text, { lenient: true });
