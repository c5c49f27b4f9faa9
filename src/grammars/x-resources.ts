import { parse } from './x-resources.peggy';

export type ResourceLine = { start: number; end: number } & (
  | { kind: 'resource'; pattern: string; value: string }
  | { kind: 'include'; path: string }
  | { kind: 'stray' }
);

/** Past `most`, not counting comments, parsing fails with the message `tooMany`. */
export const parseResourceLines = (text: string, limit: { most: number; tooMany: string }): ResourceLine[] =>
  parse(text, limit);
