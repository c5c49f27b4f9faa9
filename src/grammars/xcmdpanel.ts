import { parse } from './xcmdpanel.peggy';

/** An outermost pair of parentheses. The offsets include them; the text has neither them nor its escapes. */
export interface Group {
  text: string;
  start: number;
  end: number;
  closed: boolean;
}

export interface GroupStream {
  groups: Group[];
  /** The offsets of the first hundred `)` that close nothing. */
  strays: number[];
}

export const parseGroups = (text: string, limit?: { mostGroups: number; tooMany: string }): GroupStream =>
  parse(text, { ...limit });
