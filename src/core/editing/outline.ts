import type { Entry } from '../model/entry.ts';
import type { Field } from '../model/field.ts';

/** A file as the editor lists it. */
export interface Outline {
  groups: Group[];
  /** What can be said about an item or, without an id, about a new one of this kind. */
  sheet(kind: string, id?: string): Sheet;
}

export interface Group {
  title: string;
  items: Item[];
  /** What can be added to it. Only in a group that has some can items be moved and deleted. */
  kinds: Kind[];
}

/** Every format has this kind. */
export const FIELD_KIND = 'field';

export interface Kind {
  /** A noun, such as "invisible field". */
  name: string;
  help: string;
}

export interface Item {
  /** It holds for one version of the file only. */
  id: string;
  kind: string;
  label: string;
  detail?: string | undefined;
  /** What it comes to in the panel. */
  entry?: Entry | undefined;
  field?: Field | undefined;
  /** For something that the dialect supplies, and that a file can only switch off. */
  standard?: 'present' | 'removed';
  /** Why it cannot be changed here. */
  locked?: string;
}

/** By key. One that is absent is empty, and a flag is `yes` or empty. */
export type PropertyValues = Readonly<Record<string, string>>;

export interface Sheet {
  values: PropertyValues;
  /** Those that apply with these values. */
  properties(values: PropertyValues): Property[];
}

export interface Property {
  key: string;
  label: string;
  help: string;
  type: 'text' | 'lines' | 'flag' | 'choice';
  required?: boolean;
  /** What holds while it is empty. */
  placeholder?: string | undefined;
  /** All that a choice can be. For text, a list to start from. */
  options?: Option[] | undefined;
  /** Its value is several of the options, separated by commas. */
  isList?: boolean;
  /** How to refer to a field here. Absent where references do not work. */
  refer?: ((field: Field) => string) | undefined;
}

export interface Option {
  value: string;
  help?: string | undefined;
}

export type Change =
  | { action: 'add'; kind: string; values: PropertyValues }
  | { action: 'set'; id: string; values: PropertyValues }
  | { action: 'delete' | 'restore'; id: string }
  /** To the place of another item of its group. */
  | { action: 'move'; id: string; to: string };

export const itemsOf = ({ groups }: Outline): Item[] => groups.flatMap(({ items }) => items);
