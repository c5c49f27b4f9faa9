import { parse } from './procfile.peggy';

export type ProcfileLine = { start: number; end: number } & (
  | { kind: 'process'; name: string; command: string }
  | { kind: 'unknown' }
);

export const parseProcfile = (text: string, limit: { most: number; tooMany: string }): ProcfileLine[] =>
  parse(text, limit);
