import { PanelError } from '../diagnostics/diagnostic.ts';
import { didYouMean } from '../diagnostics/suggest.ts';
import { LimitError, limits, pastLimit } from '../limits.ts';
import { type Entry, isRunnable, type Runnable } from './entry.ts';
import type { Field } from './field.ts';
import type { Panel } from './panel.ts';

/** Every entry at every depth, in display order. */
export function flatten(entries: Entry[], into: Entry[] = []): Entry[] {
  for (const entry of entries) {
    into.push(entry);
    if (entry.kind === 'menu') flatten(entry.children, into);
  }
  return into;
}

/**
 * Sets each entry's id in place, and refuses a tree that exceeds a limit. An entry may appear only once in the tree.
 */
export function assignIds(panel: Panel): Panel {
  let count = 0;
  let characters = 0;
  // Ids are compared within their menu, by their last part: hashing whole ones is slow under a long label.
  const visit = (entries: Entry[], prefix: string, depth: number, taken: Map<string, number>, lead = ''): void => {
    for (const entry of entries) {
      if (depth > limits.depth) throw new LimitError(pastLimit.depth('menus'), entry.span);
      const part = claim(lead + entry.label.replaceAll('/', '\\/'), taken);
      entry.id = prefix + part;
      count += 1;
      characters += entry.id.length;
      if (characters > limits.idCharacters) throw new LimitError(pastLimit.ids, entry.span);
      if (entry.kind !== 'menu') continue;
      // After a backslash the slash looks escaped, so this menu's entries could be mistaken for its neighbours.
      if (part.endsWith('\\')) visit(entry.children, prefix, depth + 1, taken, `${part}/`);
      else visit(entry.children, `${entry.id}/`, depth + 1, new Map());
    }
  };
  const top = new Map<string, number>();
  visit(panel.entries, '', 1, top);
  if (count > limits.entries) throw new LimitError(pastLimit.entries);
  visit(panel.controls ?? [], '', 1, top);
  for (const widget of [...(panel.barWidgets ?? []), ...(panel.boxes ?? []).flatMap((box) => box.rows.flat())]) {
    if (widget.kind === 'button') visit([widget.entry], '', 1, top);
    if (widget.kind === 'menu') visit(widget.entries, '', 1, top);
  }
  return panel;
}

/** The name, with `#2`, `#3` where it repeats. `taken` holds the highest number given for each. */
function claim(name: string, taken: Map<string, number>): string {
  let free = name;
  while (taken.has(free)) {
    const number = (taken.get(name) ?? 1) + 1;
    taken.set(name, number);
    free = `${name}#${number}`;
  }
  taken.set(free, 1);
  return free;
}

interface Named {
  id: string;
  label: string;
  aliases?: string[] | undefined;
  precedence?: number | undefined;
}

/**
 * Looks things up by id, by unique label or by alias, in any letter case. Items without a precedence are searched first,
 * so adding items that have one never changes what a name means. The lookup throws a PanelError for a miss.
 */
export function indexByName<Item extends Named>(items: Item[], noun: string): (name: string) => Item {
  const byExactId = new Map(items.map((item) => [item.id, item]));
  const byId = groupBy(items, (item) => [fold(item.id)]);
  const byLabel = groupBy(items, (item) => [fold(item.label)]);
  // Nobody wants to type the backslash in `.vscode\/tasks.json/build`.
  const byAlias = groupBy(items, ({ id, aliases = [] }) => [id.replaceAll('\\/', '/'), ...aliases].map(fold));

  const meantBy = (name: string): Item[] => {
    const exact = byExactId.get(name);
    const ways = [exact && [exact], byId.get(fold(name)), byLabel.get(fold(name))].filter((way) => way !== undefined);
    const senior = ways.map((way) => way.filter(({ precedence }) => !precedence)).find((way) => way.length > 0);
    if (senior?.length === 1 || (senior && !exact)) return senior;
    const aliased = byAlias.get(fold(name)) ?? [];
    const seniorAlias = aliased.filter(({ precedence, aliases }) => !precedence && aliases?.includes(name));
    if (seniorAlias.length === 1 && !exact) return seniorAlias;
    const [found = aliased] = ways;
    const lowest = found.reduce((least, { precedence = 0 }) => Math.min(least, precedence), Number.POSITIVE_INFINITY);
    return found.filter(({ precedence = 0 }) => precedence === lowest);
  };

  return (name) => {
    const [first, ...others] = meantBy(name);
    if (!first) {
      const names = items.flatMap((item) => [item.id, item.label]);
      throw new UnknownName(
        `no ${noun} is called "${name}"`,
        undefined,
        patternHint(name, items) ?? didYouMean(name, names),
      );
    }
    if (others.length === 0) return first;
    const ids = [first, ...others].slice(0, 10).map((item) => `"${item.id}"`);
    throw new PanelError(`"${name}" is ambiguous`, undefined, `use one of ${ids.join(', ')}`);
  };
}

/** People type `test-unit` for make's `test-%`, and `start:web` for Task's `start:*`. */
function patternHint(name: string, items: Named[]): string | undefined {
  const pattern = items.find(({ label }) => {
    const [before = '', ...rest] = label.split(/[%*]/);
    const after = rest.at(-1);
    if (after === undefined || before + after === '' || label.includes(' ')) return false;
    return name.startsWith(before) && name.endsWith(after);
  });
  return pattern && `did you mean "${pattern.id}"? It takes the rest of the name as a field`;
}

/** A name that matches nothing, unlike one that is ambiguous. */
export class UnknownName extends PanelError {}

export const indexRunnables = (entries: Entry[]): ((name: string) => Runnable) =>
  indexByName(flatten(entries).filter(isRunnable), 'entry');

export function findField(fields: Field[], name: string): Field {
  const isAlias = (alias: string) => fold(alias) === fold(name);
  const aliased = fields.some((field) => field.name === name)
    ? undefined
    : fields.find(({ aliases }) => aliases?.some(isAlias));
  const named = fields.map((field) => ({ id: field.name, label: field.label, precedence: field.precedence, field }));
  return aliased ?? indexByName(named, 'field')(name).field;
}

const fold = (text: string): string => text.trim().toLowerCase();

function groupBy<Item>(items: Item[], keysOf: (item: Item) => string[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key);
      if (!group) groups.set(key, [item]);
      else if (group.at(-1) !== item) group.push(item);
    }
  }
  return groups;
}
