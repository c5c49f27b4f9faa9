import { inside } from '../drawing/frame.ts';
import type { Rect } from '../painting/regions.ts';
import { clamp, textWidth } from '../text/line.ts';
import type { Geometry } from './geometry.ts';
import type { Level } from './level.ts';
import type { Ui } from './ui.ts';

export interface PullDowns {
  menus: { level: Level; rect: Rect }[];
  /** The most that the selected entry's help may take. */
  helpRoom?: Rect & { toTheLeft: boolean };
}

const HELP_WIDTH = { least: 56, most: 76 };
const WIDEST_MENU = 48;

/** Each open menu hangs from its parent's selection, and is pushed back on screen if it would leave it. */
export function placePullDowns({ navigation, session, shell }: Ui, geometry: Geometry): PullDowns {
  const { top: bar, fields } = geometry;
  if (!bar || !navigation.pullsDown) return { menus: [] };
  const { columns, rows } = shell.size;
  const bottom = rows - Number(geometry.footer) - Number(geometry.helpLine);
  const ceiling = Math.min(Number(geometry.header) + (bar.border ? 0 : 1), Math.max(0, bottom - 3));

  const room = inside(bar);
  const window = navigation.root.window(room.width, room.height);
  const { x: cellX = 0, line = 0 } = navigation.root.selected ?? {};
  let x = Number(bar.border) + cellX - window.left;
  let y = Number(geometry.header) + (fields?.height ?? 0) + Number(bar.border) + line - window.top + 1;

  const menus = navigation.open.map((level) => {
    const { arrangement, menu } = level;
    const wanted = Math.max(arrangement.width, textWidth(menu?.title ?? '') + 2) + 2;
    const width = Math.min(wanted, arrangement.style === 'column' ? WIDEST_MENU : wanted, columns);
    const height = clamp(arrangement.lines.length + 2, 3, Math.max(3, bottom - ceiling));
    const rect = { x: clamp(x, 0, columns - width), y: Math.max(ceiling, Math.min(y, bottom - height)), width, height };
    const needsHelpRoom = session.showHelp && arrangement.cells.some((cell) => cell.entry.help);
    if (needsHelpRoom && Math.max(rect.x, columns - rect.x - width) < HELP_WIDTH.least) {
      const leftmost = Math.max(0, columns - width - HELP_WIDTH.least);
      const rightmost = Math.min(columns - width, HELP_WIDTH.least);
      rect.x = rect.x - leftmost <= rightmost - rect.x ? leftmost : rightmost;
    }
    x = rect.x + width - 1;
    y = rect.y + (level.selected?.line ?? 0) - level.window(width - 2, height - 2).top;
    return { level, rect };
  });

  const last = menus.at(-1)?.rect;
  if (!last) return { menus };
  const after = columns - last.x - last.width;
  const toTheLeft = after < HELP_WIDTH.least && last.x > after;
  const width = Math.min(toTheLeft ? last.x : after, HELP_WIDTH.most);
  const helpX = toTheLeft ? last.x - width : last.x + last.width;
  return { menus, helpRoom: { x: helpX, y: ceiling, width, height: bottom - ceiling, toTheLeft } };
}
