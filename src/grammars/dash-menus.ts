import { parse } from './dash-menus.peggy';

export interface Range {
  start: number;
  end: number;
}

export interface Call extends Range {
  name: string;
  argument: string | number;
  flaw?: 'unquoted' | 'ignored-text' | 'no-parentheses';
}

export interface Parent {
  type: string;
  weight: number;
}

export type MenuField = Range &
  (
    | { kind: 'label'; text: string }
    | { kind: 'types'; types: string[]; rest: string }
    | { kind: 'parents'; groups: Parent[][] }
    | { kind: 'flag'; on: boolean; word: string }
    | { kind: 'chain'; calls: Call[] }
  );

interface Named extends Range {
  name: string;
  unread: Range | null;
  /** By a semicolon. */
  ended: boolean;
}

export interface DefinitionEntry extends Named {
  kind: 'menu' | 'item';
  fields: MenuField[];
}

export interface HelpEntry extends Named {
  kind: 'help';
  text: string | null;
}

export type MenuEntry = DefinitionEntry | HelpEntry | (Range & { kind: 'comment' | 'empty' | 'unknown' });

/** Past `mostNames` different menus and items, parsing fails with the message `tooMany`. */
export const parseMenus = (text: string, limit: { mostNames: number; tooMany: string }): MenuEntry[] =>
  parse(text, limit);

export const parseCallbacks = (text: string): Call[] => parse(text, { startRule: 'Callbacks' });
