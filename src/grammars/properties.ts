import { parse } from './properties.peggy';

/** `start` and `end` place the value as it was written. */
export interface Property {
  name: string;
  value: string;
  start: number;
  end: number;
}

/** Refuses more than `most` properties with the message `tooMany`. */
export const parseProperties = (text: string, limit: { most: number; tooMany: string }): Property[] =>
  parse<Property[]>(text, limit);
