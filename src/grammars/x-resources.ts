import { parse } from './x-resources.peggy';

export type ResourceLine = { start: number; end: number } & (
  | { kind: 'resource'; pattern: string; value: string }
  | { kind: 'include'; path: string }
  | { kind: 'stray' }
);

export const parseResourceLines = (text: string): ResourceLine[] => parse(text);
