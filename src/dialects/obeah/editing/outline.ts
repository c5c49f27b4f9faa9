import type { SourceFile } from '../../../core/diagnostics/diagnostic.ts';
import type { Group, Item, Outline } from '../../../core/editing/outline.ts';
import type { Panel } from '../../../core/model/panel.ts';
import { STANDARD_BUTTONS } from '../panel.ts';
import { type Layout, layoutOf } from './layout.ts';
import { SETTINGS, sheetOf } from './sheets.ts';

/** An item's id is its key. */
export function outlineOf(source: SourceFile, panel: Panel): Outline {
  const layout = layoutOf(source);
  const fields = new Map(panel.fields.map((field) => [field.name, field]));
  const fieldGroup = (title: string, kind: string, help: string, items: Layout['shown']): Group => ({
    title,
    kinds: [{ name: kind, help }],
    items: items.map(({ key, field }) => ({ id: key, kind, label: field.label, field: fields.get(field.name) })),
  });
  const firstOwn = panel.entries.length - layout.buttons.length;
  const buttons = layout.buttons.map((id, index): Item => {
    const entry = panel.entries[firstOwn + index];
    return { id, kind: 'button', label: entry?.label ?? id, entry };
  });
  const standard = STANDARD_BUTTONS.map(({ name, label }): Item => {
    const entry = panel.entries.slice(0, firstOwn).find((each) => each.label === label);
    return { id: `!${name}`, kind: 'standard button', label, entry, standard: entry ? 'present' : 'removed' };
  });
  return {
    groups: [
      { title: '', kinds: [], items: [{ id: SETTINGS, kind: 'settings', label: 'Settings', detail: panel.title }] },
      fieldGroup('Fields', 'field', 'A value on the form', layout.shown),
      fieldGroup(
        'Invisible fields',
        'invisible field',
        'A value for make that the form does not show',
        layout.invisible,
      ),
      { title: 'Buttons', kinds: [{ name: 'button', help: 'Runs make, a command or a Tcl script' }], items: buttons },
      { title: 'Standard buttons', kinds: [], items: standard },
    ],
    sheet: (kind, id) => sheetOf(layout, kind, id),
  };
}
