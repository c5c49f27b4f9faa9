import { parse } from './dash-widgets.peggy';

export type TreeToken =
  { kind: 'open' | 'close' } | { kind: 'widget'; className: string; name: string } | { kind: 'stray'; text: string };

/** A percentage of the form, a sibling's name, or null for the natural size. */
export type Side = number | string | null;

export interface FormRecord {
  child: string;
  left: Side;
  top: Side;
  right: Side;
  bottom: Side;
}

export const parseTree = (text: string): TreeToken[] => parse(text, { startRule: 'Tree' });

export const parseForm = (text: string): { records: FormRecord[]; rest: string } => parse(text, { startRule: 'Form' });
