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

/** `most` bounds the members of each object just below the top one. */
export const parseJson = (
  text: string,
  limits: { depthLimit: number; tooDeep: string; most: number; tooMany: string },
): JsonValue => parse(text, limits);
