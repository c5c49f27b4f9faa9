import { reference } from '../../../core/model/template.ts';
import type { CfgTree, Section, Setting } from '../../../grammars/cfg.ts';
import type { Replacement } from '../../saving/replacements.ts';
import type { Key } from '../keys.ts';
import { labelsOf } from '../paths.ts';
import { isField } from '../sections.ts';
import { itemsOf } from '../value-text.ts';
import { describe } from './properties.ts';
import { readSetting } from './setting-text.ts';

/** Makes every `${from}` that is a reference into `${to}`. */
export function renameField(text: string, tree: CfgTree, from: string, to: string): Replacement[] {
  const { written } = reference(from);
  const replacements: Replacement[] = [];
  for (const { value } of [tree, ...tree.sections].flatMap(({ settings }) => settings.filter(takesReferences))) {
    const own = text.slice(value.start, value.end);
    for (let at = own.indexOf(written); at !== -1; at = own.indexOf(written, at + written.length)) {
      const start = value.start + at;
      replacements.push({ start, end: start + written.length, text: reference(to).written });
    }
  }
  return replacements;
}

/** The name of something else that refers to a field. */
export function userOf(text: string, tree: CfgTree, field: Section): string | undefined {
  const { written } = reference(field.name.text);
  const refers = (setting: Setting) =>
    takesReferences(setting) && text.slice(setting.value.start, setting.value.end).includes(written);
  if (tree.settings.some(refers)) return 'Settings';
  return tree.sections.find((section) => section !== field && section.settings.some(refers))?.name.text;
}

/** Every way in which `after` can name an entry, in lower case. */
export function namesOf({ name, settings }: Section): string[] {
  const labels = labelsOf(name.text);
  const label = readSetting(settings, 'label') || labels.at(-1) || '';
  return [name.text, label, [...labels.slice(0, -1), label].join('/')].map((each) => each.toLowerCase());
}

/** Points each `after` that has one of the entry's earlier names, and now means nothing, at the entry. */
export function renameEntry(tree: CfgTree, earlierNames: string[], entry: Section): Replacement[] {
  const uses = tree.sections
    .flatMap(({ settings }) => settings.filter(({ key }) => key.text.toLowerCase() === 'after'))
    .flatMap(({ value }) => [...itemsOf(value)])
    .filter(({ text }) => earlierNames.includes(text.toLowerCase()));
  if (uses.length === 0) return [];
  const known = new Set(tree.sections.filter((section) => !isField(section)).flatMap(namesOf));
  return uses
    .filter(({ text }) => !known.has(text.toLowerCase()))
    .map(({ start, end }) => ({ start, end, text: entry.name.text.replaceAll(',', '\\,') }));
}

/** The name of an entry that waits for this one. */
export function waiterFor(tree: CfgTree, entry: Section): string | undefined {
  const others = { ...tree, sections: tree.sections.filter((section) => section !== entry) };
  const [use] = renameEntry(others, namesOf(entry), entry);
  return use && others.sections.findLast(({ start }) => start < use.start)?.name.text;
}

const takesReferences = ({ key }: Setting): boolean => describe(key.text.toLowerCase() as Key).refer !== undefined;
