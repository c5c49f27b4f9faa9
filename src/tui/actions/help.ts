import { spellKey } from '../bindings/binding.ts';
import { keyTables } from '../bindings/key-tables.ts';
import { Reader, showPage } from '../dialogs/reader.tsx';
import type { Ui } from '../state/ui.ts';
import { fit, type Line } from '../text/line.ts';
import { wrap, wrapProse } from '../text/wrap.ts';

const TITLE = 'Help';
const KEY_WIDTH = 18;

/** The selected entry's own help in full, then every key. */
export function showHelp(ui: Ui): unknown {
  const { dialogs, focus, form, navigation, session } = ui;
  if (dialogs.top instanceof Reader && dialogs.top.page.title === TITLE) return dialogs.top.close();
  const subject = dialogs.top ? undefined : focus.pane === 'fields' ? form?.field : navigation.entry;
  const ownKeys = session
    .shownRunnables()
    .flatMap((entry) => (entry.key ? [{ keys: [entry.key], description: entry.label }] : []));
  const tables = dialogs.stack[0]?.keyTables?.() ?? [
    ...(ownKeys.length > 0 ? [{ title: 'This panel', rows: ownKeys }] : []),
    ...keyTables(),
  ];

  const lines = (width: number): Line[] => {
    const keyWidth = Math.min(KEY_WIDTH, width >> 1);
    const sections = tables.map(({ title, rows }) => [
      [{ text: title, bold: true }],
      ...rows.flatMap(({ keys, description }) =>
        wrap(description, width - keyWidth).map((line, index) => [
          ...fit([{ text: index === 0 ? keys.map(spellKey).join(' ') : '', colour: 'cyan' }], keyWidth),
          ...line,
        ]),
      ),
    ]);
    if (subject?.help) sections.unshift([[{ text: subject.label, bold: true }], ...wrapProse(subject.help, width)]);
    return sections.flatMap((section, index) => (index === 0 ? section : [[], ...section]));
  };
  return showPage(dialogs, { title: TITLE, width: 78, lines });
}
