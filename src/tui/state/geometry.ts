import type { Entry } from '../../core/model/entry.ts';
import type { Panel } from '../../core/model/panel.ts';
import type { Size } from '../../supervisor/output/frame.ts';
import { boxSize } from '../drawing/box-lines.ts';
import { formHeight } from '../drawing/form-lines.ts';
import { type Frame, inside } from '../drawing/frame.ts';
import { clamp, textWidth, widest } from '../text/line.ts';
import { besideBoxes } from './boxes.ts';
import { pinnedJob, type Ui } from './ui.ts';

/** How much room each part gets. One that is absent is not shown. */
export interface Geometry {
  header: boolean;
  helpLine: boolean;
  footer: boolean;
  /** Across the top. */
  fields?: Frame | undefined;
  top?: Frame | undefined;
  /** Down the left. */
  list?: Frame | undefined;
  processes?: Frame | undefined;
  /** In what is left. */
  output?: Frame | undefined;
  pinned?: Frame | undefined;
  pinnedAbove?: boolean;
  /** Down the right. */
  boxes?: Frame | undefined;
}

const NARROW = 60;
const SIDE_WIDTH = 28;
const frame = (width: number, height: number): Frame => ({ width, height, border: true });

export function geometryOf(ui: Ui): Geometry {
  const { columns, rows } = ui.shell.size;
  const chrome = { header: rows >= 8, helpLine: rows >= 14, footer: rows >= 3 };
  const height = rows - Number(chrome.header) - Number(chrome.helpLine) - Number(chrome.footer);
  if (columns < 24 || height < 6) return { ...chrome, ...alone(ui, { width: columns, height, border: false }) };
  if (ui.focus.zoomed) return { ...chrome, ...outputsIn(ui, columns, height) };

  const { layout, entriesHidden } = ui.session.panel;
  const isStacked = layout !== 'list' || entriesHidden || (columns < NARROW && height >= 14);
  return { ...chrome, ...(isStacked ? stacked(ui, columns, height) : sideBySide(ui, columns, height)) };
}

/** The terminal that a job gets inside an output pane: the border and a space each side come off. */
export function terminalIn(pane: Frame): Size {
  const { width, height } = inside(pane);
  return { columns: Math.max(2, pane.border ? width - 2 : width), rows: height };
}

/** Only the pane in focus. */
function alone({ focus, session }: Ui, whole: Frame): Partial<Geometry> {
  if (focus.pane !== 'commands') return { [focus.pane]: whole };
  return session.panel.layout === 'list' ? { list: whole } : { top: whole };
}

function sideBySide(ui: Ui, width: number, height: number): Partial<Geometry> {
  const menus = measureMenus(ui.session.panel);
  const side =
    Math.min(Math.max(SIDE_WIDTH, width / 5, menus.width + 17), width * (width < NARROW ? 0.45 : 0.4), 60) | 0;
  const rest = restIn(ui, width - side, height);
  if (height < 9) return { [ui.focus.source === 'processes' ? 'processes' : 'list']: frame(side, height), ...rest };
  const forProcesses = clamp(ui.processes.rows.length + 2, 4, height * 0.45) | 0;
  const list = clamp(menus.length + 2, 5, height - forProcesses);
  return { list: frame(side, list), processes: frame(side, height - list), ...rest };
}

function stacked(ui: Ui, width: number, height: number): Partial<Geometry> {
  const { focus, form, navigation, processes, session } = ui;
  const { layout, entriesHidden } = session.panel;
  const lines = layout === 'list' ? measureMenus(session.panel).length : navigation.root.arrangement.lines.length;
  const grid = frame(width, clamp(lines + 2, 3, Math.max(3, height * (form ? 0.25 : 0.6))) | 0);
  const top = entriesHidden ? undefined : layout === 'bar' ? { width, height: 1, border: false } : grid;
  let left = height - (top?.height ?? 0);
  // Empty panes would only clutter the menus that drop over them.
  const isBare = processes.rows.length === 0 && besideBoxes(session.panel).length === 0;
  if (layout === 'bar' && isBare && navigation.open.length > 0) return { top };

  const forOutput = focus.pane === 'fields' && processes.active.length === 0 ? 4 : height * 0.4;
  const fields = form && frame(width, Math.min(formHeight(form, width - 2) + 2, Math.max(3, left - forOutput)) | 0);
  left -= fields?.height ?? 0;
  if (left < 3)
    return fields && focus.pane !== 'output'
      ? { top, fields: frame(width, left + fields.height) }
      : alone(ui, frame(width, height));

  const hasProcesses = focus.source === 'processes' || (width >= NARROW && !form);
  if (hasProcesses && width < NARROW && focus.pane === 'processes')
    return { fields, top, processes: frame(width, left) };
  const side = hasProcesses && width >= NARROW ? Math.max(SIDE_WIDTH, width / 5) | 0 : 0;
  return { fields, top, processes: side ? frame(side, left) : undefined, ...restIn(ui, width - side, left) };
}

function restIn(ui: Ui, width: number, height: number): Partial<Geometry> {
  const wanted = widest(besideBoxes(ui.session.panel), (box) => boxSize(box).width);
  const boxes = width - wanted >= 12 ? wanted : 0;
  return { boxes: boxes ? frame(boxes, height) : undefined, ...outputsIn(ui, width - boxes, height) };
}

function outputsIn(ui: Ui, width: number, height: number): Partial<Geometry> {
  if (!pinnedJob(ui) || (width < 40 && height < 6)) return { output: frame(width, height) };
  if (width >= 40) return { pinned: frame(width >> 1, height), output: frame(width - (width >> 1), height) };
  return { pinned: frame(width, height >> 1), output: frame(width, height - (height >> 1)), pinnedAbove: true };
}

const measured = new WeakMap<Panel, { width: number; length: number }>();

// Over every menu, so that the panes keep their size as submenus open.
function measureMenus(panel: Panel): { width: number; length: number } {
  const known = measured.get(panel);
  if (known) return known;
  const size = { width: 0, length: 0 };
  const visit = (entries: Entry[], more: number): void => {
    let length = entries.length + more;
    for (const entry of entries) {
      size.width = Math.max(size.width, textWidth(entry.label));
      if (entry.kind !== 'menu') continue;
      visit(entry.children, 0);
      if (entry.choices) length += entry.children.length;
    }
    size.length = Math.max(size.length, length);
  };
  visit(panel.entries, panel.controls?.length ? panel.controls.length + 1 : 0);
  measured.set(panel, size);
  return size;
}
