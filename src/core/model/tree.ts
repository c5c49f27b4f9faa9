import { PanelError } from '../diagnostics/diagnostic.ts';
import { didYouMean } from '../diagnostics/suggest.ts';
import { limits, pastLimit } from '../limits.ts';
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

/** Gives each entry its id, in place, and refuses a tree that is past a limit. An entry may stand in one place only. */
export function assignIds(panel: Panel): Panel {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  const visit = (entries: Entry[], prefix: string, depth: number): void => {
    for (const entry of entries) {
      if (depth > limits.depth) throw new PanelError(pastLimit.depth('menus'), entry.span);
      const path = prefix + entry.label.replaceAll('/', '\\/');
      entry.id = path;
      while (taken.has(entry.id)) {
        repeats.set(path, (repeats.get(path) ?? 1) + 1);
        entry.id = `${path}#${repeats.get(path)}`;
      }
      taken.add(entry.id);
      if (entry.kind === 'menu') visit(entry.children, `${entry.id}/`, depth + 1);
    }
  };
  visit(panel.entries, '', 1);
  if (taken.size > limits.entries) throw new PanelError(pastLimit.entries);
  visit(panel.controls ?? [], '', 1);
  for (const widget of [...(panel.barWidgets ?? []), ...(panel.boxes ?? []).flatMap((box) => box.rows.flat())]) {
    if (widget.kind === 'button') visit([widget.entry], '', 1);
    if (widget.kind === 'menu') visit(widget.entries, '', 1);
  }
  return panel;
}

interface Named {
  id: string;
  label: string;
}

/** Looks things up by id or by unique label, in any letter case. The lookup throws a PanelError for a miss. */
export function indexByName<Item extends Named>(items: Item[], noun: string): (name: string) => Item {
  const fold = (text: string) => text.trim().toLowerCase();
  const byExactId = new Map(items.map((item) => [item.id, item]));
  const byId = groupBy(items, (item) => fold(item.id));
  const byLabel = groupBy(items, (item) => fold(item.label));
  return (name) => {
    const exact = byExactId.get(name);
    const [first, ...others] = exact ? [exact] : (byId.get(fold(name)) ?? byLabel.get(fold(name)) ?? []);
    if (!first) {
      const names = items.flatMap((item) => [item.id, item.label]);
      throw new PanelError(`no ${noun} is called "${name}"`, undefined, didYouMean(name, names));
    }
    if (others.length === 0) return first;
    const ids = [first, ...others].slice(0, 10).map((item) => `"${item.id}"`);
    throw new PanelError(`"${name}" is ambiguous`, undefined, `use one of ${ids.join(', ')}`);
  };
}

export const indexRunnables = (entries: Entry[]): ((name: string) => Runnable) =>
  indexByName(flatten(entries).filter(isRunnable), 'entry');

export const findField = (fields: Field[], name: string): Field =>
  indexByName(
    fields.map((field) => ({ id: field.name, label: field.label, field })),
    'field',
  )(name).field;

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
