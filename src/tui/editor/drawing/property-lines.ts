import type { Property } from '../../../core/editing/outline.ts';
import { glyphs } from '../../text/glyphs.ts';
import { blank, fit, type Line, lineWidth, restyle, textWidth, widest } from '../../text/line.ts';
import { wrap } from '../../text/wrap.ts';
import type { ItemForm } from '../state/item-form.ts';

interface FormView {
  width: number;
  height: number;
  /** Shown under the properties. */
  problem: string | undefined;
  onList(): void;
}

const MOST_RESTING_LINES = 4;
const MOST_PROBLEM_LINES = 4;

export function propertyLines(form: ItemForm, { width, height, problem, onList }: FormView): Line[] {
  const labelWidth = Math.min(widest(form.properties, ({ label }) => textWidth(label)) + 5, Math.floor(width * 0.42));
  const room = Math.max(1, width - labelWidth - 1);
  const rows = form.properties.map((property, index) => {
    const isCurrent = index === form.index;
    const name = { text: property.label + (property.required ? '*' : ''), bold: isCurrent };
    const label = [...fit([{ text: ` ${isCurrent ? glyphs.pointer : ' '} ` }, name], labelWidth - 1), blank(1)];
    const onClick = () => form.focus(index);
    return valueLines(form, property, isCurrent, room, { focus: onClick, onList }).map((line, at) =>
      restyle([...(at === 0 ? label : [blank(labelWidth)]), ...fit(line, room)], { onClick }),
    );
  });

  const complaint = (problem === undefined ? [] : wrap(`${glyphs.failed} ${problem}`, width - 2, { colour: 'red' }))
    .slice(0, Math.min(MOST_PROBLEM_LINES, height >> 1))
    .map((line) => [blank(1), ...line]);
  const lines = rows.flat();
  const cursor = rows.slice(0, form.index).flat().length + (form.area?.above.length ?? 0);
  const space = height - complaint.length;
  const top = form.scroll.reveal(cursor, cursor + 1, lines.length, space, 2);
  return [...lines.slice(top, top + space), ...complaint];
}

function valueLines(
  form: ItemForm,
  { key, type, options = [], placeholder = '' }: Property,
  isCurrent: boolean,
  room: number,
  { focus, onList }: { focus(): void; onList(): void },
): Line[] {
  const value = form.valueOf(key);
  const clicking = (action: () => void) => () => {
    focus();
    action();
  };
  if (type === 'flag')
    return [[{ text: value ? '[x]' : '[ ]', inverse: isCurrent, onClick: clicking(() => form.cycle(1)) }]];
  const list =
    options.length > 0 ? [{ text: ` ${glyphs.pullDown}`, colour: 'cyan' as const, onClick: clicking(onList) }] : [];
  if (type === 'choice') return [[{ text: value, inverse: isCurrent, onClick: clicking(onList) }, ...list]];

  const width = room - lineWidth(list);
  const plain = (text: string): Line => [{ text }];
  const { area } = form;
  const hint = { text: placeholder || (isCurrent && list.length > 0 ? 'ctrl-o for a list' : ''), dim: true };
  const resting = value.split('\n');
  let lines: Line[];
  if (value === '') lines = [[...(isCurrent ? [{ text: ' ', inverse: true }] : []), hint]];
  else if (isCurrent && area) lines = [...area.above.map(plain), area.input.draw(width), ...area.below.map(plain)];
  else if (resting.length <= MOST_RESTING_LINES) lines = resting.map(plain);
  else {
    const more = { text: `${glyphs.ellipsis} ${resting.length - MOST_RESTING_LINES + 1} more lines`, dim: true };
    lines = [...resting.slice(0, MOST_RESTING_LINES - 1).map(plain), [more]];
  }
  return lines.map((line, at) => [...restyle(fit(line, width), { underline: isCurrent }), ...(at === 0 ? list : [])]);
}
