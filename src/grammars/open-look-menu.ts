import { parse } from './open-look-menu.peggy';

interface Placed {
  start: number;
  end: number;
}

/** A label, and a keyword or a command. */
export interface Item extends Placed {
  kind: 'item';
  label: string;
  quoted: boolean;
  /** The blanks after the label. */
  gap: string;
  isDefault: boolean;
  /** The first word after the label and DEFAULT. */
  word: string;
  /** That word and all that follows, with continued lines joined. */
  text: string;
}

export type Problem = 'empty-label' | 'open-quote' | 'no-gap' | 'bare-end' | 'late-command' | 'no-command';

export type Line = Item | (Placed & ({ kind: 'separator' } | { kind: 'broken'; problem: Problem }));

export const parseMenuLines = (text: string, limit?: { most: number; tooMany: string }): Line[] =>
  parse(text, { ...limit });

/** What follows a keyword. */
export const argumentOf = ({ word, text }: Item): string => text.slice(word.length).trim();
