import { parse } from './json.peggy';

export interface JsonMember {
  name: string;
  value: JsonValue;
  /** Of the name. */
  start: number;
  end: number;
}

export type JsonValue =
  { kind: 'object'; members: JsonMember[] } | { kind: 'string'; value: string } | { kind: 'other' };

export const parseJson = (text: string, options: { depthLimit: number; tooDeep: string }): JsonValue =>
  parse(text, options);
