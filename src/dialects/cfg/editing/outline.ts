import type { SourceFile } from '../../../core/diagnostics/diagnostic.ts';
import type { Group, Item, Kind, Outline, PropertyValues } from '../../../core/editing/outline.ts';
import { readBoolean } from '../../../core/forms/field-errors.ts';
import type { Entry } from '../../../core/model/entry.ts';
import type { Panel } from '../../../core/model/panel.ts';
import { flatten } from '../../../core/model/tree.ts';
import type { Section, Setting } from '../../../grammars/cfg.ts';
import { KEYS, type Place, SECTION_KINDS } from '../keys.ts';
import { isField } from '../sections.ts';
import { describe, propertiesOf } from './properties.ts';
import { readSetting } from './setting-text.ts';
import { treeOf } from './trees.ts';

/** A section's id is its place in the file. */
export const TOP = 'settings';

const ENTRY_KINDS: Kind[] = [
  { name: 'button', help: 'Runs a command' },
  { name: 'service', help: 'Keeps a command running' },
  { name: 'label', help: 'A line of text' },
  { name: 'separator', help: 'A rule between entries' },
];
const FIELD_KINDS: Kind[] = [
  { name: 'field', help: 'A value that commands ask for' },
  { name: 'invisible field', help: 'A value that no form shows' },
];

export function outlineOf(source: SourceFile, panel: Panel): Outline {
  const tree = treeOf({ source });
  const isOwn = ({ span }: Pick<Entry, 'span'>) => span?.file === source;
  const entries = flatten(panel.entries).filter(({ kind }) => kind !== 'menu');
  const ownEntries = entries.filter(isOwn).sort((one, other) => (one.span?.start ?? 0) - (other.span?.start ?? 0));
  const ownFields = panel.fields.filter(isOwn);
  const sections = tree.sections.map((section, index) => ({ section, item: itemOf(section, index) }));
  const entryItems = sections.filter(({ section }) => !isField(section));
  const included = [
    ...entries.filter((each) => !isOwn(each) && each.label !== '').map((entry) => ({ ...entry, own: { entry } })),
    ...panel.fields.filter((each) => !isOwn(each)).map((field) => ({ ...field, kind: 'field', own: { field } })),
  ].map(({ kind, label, span, own }, index): Item => {
    const locked = `it comes from ${span?.file.name ?? 'an included file'}, so change it there`;
    return { id: `included ${index}`, kind, label, locked, ...own };
  });

  const groups: Group[] = [
    { title: '', kinds: [], items: [{ id: TOP, kind: TOP, label: 'Settings', detail: panel.title }] },
    {
      title: 'Buttons and services',
      kinds: ENTRY_KINDS,
      items: entryItems.map(({ item }, index) => ({ ...item, entry: ownEntries[index] })),
    },
    {
      title: 'Fields',
      kinds: FIELD_KINDS,
      items: sections
        .filter(({ section }) => isField(section))
        .map(({ item }, index) => ({
          ...item,
          field: ownFields[index],
          detail: ownFields[index]?.hidden ? 'invisible' : '',
        })),
    },
    ...(included.length > 0 ? [{ title: 'Included', kinds: [], items: included }] : []),
  ];
  return {
    groups,
    sheet(kind, id) {
      const place = placeOf(kind);
      const section = tree.sections[Number(id)];
      const values = valuesOf(place, id === TOP ? tree.settings : (section?.settings ?? []), section);
      const names = entries.filter((entry) => 'action' in entry).map((entry) => entry.id.replaceAll(',', '\\,'));
      return {
        values: kind === 'invisible field' ? { ...values, hidden: 'yes' } : values,
        properties: (current) => propertiesOf(place, current, names),
      };
    },
  };
}

export const placeOf = (kind: string): Place =>
  SECTION_KINDS.find((each) => kind.toLowerCase().endsWith(each)) ?? 'top';

/** A choice that is not written has the value that it comes to. */
export function valuesOf(place: Place, settings: Setting[], section?: Section): PropertyValues {
  const values: Record<string, string> = { name: section?.name.text ?? '' };
  if (section && (place === 'button' || place === 'service')) values.kind = place;
  for (const key of KEYS[place]) {
    const { type } = describe(key);
    const text = readSetting(settings, key);
    values[key] = type === 'flag' ? (readBoolean(text) ? 'yes' : '') : type === 'choice' ? text.toLowerCase() : text;
  }
  if (place === 'top') values.layout ||= values.columns ? 'grid' : 'list';
  if (place === 'button' || place === 'service') values.restart ||= 'no';
  if (place === 'field' && (values.choices || values['choices-from'])) values.type ||= 'choice';
  if (place === 'field') values.type ||= values.on || values.off ? 'toggle' : 'text';
  return values;
}

function itemOf({ kind: written, name }: Section, index: number): Item {
  const kind = written.text.toLowerCase();
  const label = kind === 'separator' ? `${name.text && `${name.text}/`}---` : name.text;
  return { id: String(index), kind, label, detail: kind === 'button' ? '' : kind };
}
