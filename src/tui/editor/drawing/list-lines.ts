import { highlight } from '../../drawing/entry-lines.ts';
import { glyphs } from '../../text/glyphs.ts';
import { fit, type Line, spread, textWidth, truncate } from '../../text/line.ts';
import type { Editor } from '../state/editor.ts';
import { type Row, rowsOf } from '../state/rows.ts';

/** The part of the list that is in view. */
export function listLines(editor: Editor, width: number, height: number): Line[] {
  const { drag, scroll } = editor;
  const rows = drag ? rowsOf(drag.version.outline) : editor.rows;
  const index = drag?.to ?? editor.index;
  // Under a held mouse button the list moves only when it must.
  const top = scroll.reveal(index, index + 1, rows.length, height, drag ? 0 : 2);
  return rows.slice(top, top + height).map((row, at) => {
    const line = rowLine(row, top + at === index, width);
    return top + at === index ? highlight(line, true) : line;
  });
}

function rowLine(row: Row, isSelected: boolean, width: number): Line {
  if (row.role === 'heading') return [{ text: ` ${row.group.title}`, bold: true }];
  const pointer = { text: ` ${isSelected ? glyphs.pointer : ' '} ` };
  if (row.role === 'adder') {
    const text = `+ Add ${row.kinds[0]?.name}${row.kinds.length > 1 ? ' or other' : ''}`;
    return fit([pointer, { text, colour: 'cyan' }], width);
  }
  const { item } = row;
  const isRemoved = item.standard === 'removed';
  const detail = isRemoved ? 'removed' : (item.detail ?? '');
  const aside = truncate([{ text: detail && `${detail} `, dim: true }], width - textWidth(item.label) - 5);
  return spread([pointer, { text: item.label, dim: isRemoved || item.locked !== undefined }], aside, width);
}
