// Lays out rows and columns in which everything fits at its own size. test/tui/fast-paths compares the result with Yoga's.
import type { DOMElement } from 'ink';
import { DISPLAYS, type Edges, NO_EDGES, placedChildren, placementOf } from './placement.ts';

type Style = DOMElement['style'];

/** Places every element, and returns true. Returns false for a tree that needs Yoga. */
export function stack(root: DOMElement, width: number): boolean {
  if (!findOwnSize(root)) return false;
  placementOf(root).width = width;
  return placeChildren(root);
}

function isKnown(style: Style, name: string, value: unknown): boolean {
  const isCount = value === undefined || (Number.isInteger(value) && Number(value) >= 0);
  switch (name) {
    case 'width':
    case 'height':
    case 'paddingLeft':
      return isCount;
    case 'marginLeft':
    case 'marginTop':
      return isCount && isFloating(style);
    case 'flexGrow':
    case 'flexShrink':
      return value === 0 || value === 1;
    case 'flexDirection':
      return value === 'row' || value === 'column';
    case 'flexWrap':
      return value === 'nowrap';
    case 'position':
    case 'borderStyle':
    case 'borderLeft':
    case 'borderTop':
    case 'borderRight':
    case 'borderBottom':
    case 'overflow':
    case 'overflowX':
    case 'overflowY':
    case 'textWrap':
      return true;
    default:
      return name.endsWith('Color');
  }
}

const isFloating = (style: Style): boolean => style.position === 'absolute';

function borderOf({ borderStyle, borderLeft, borderTop, borderRight, borderBottom }: Style): Edges {
  const thickness = (isShown: boolean | undefined) => (isShown === false ? 0 : 1);
  if (!borderStyle) return NO_EDGES;
  return [thickness(borderLeft), thickness(borderTop), thickness(borderRight), thickness(borderBottom)];
}

/** Gives an element, and all that is in it, the size that its style or its content asks for. */
function findOwnSize(element: DOMElement): boolean {
  const { style } = element;
  const place = placementOf(element);
  if (place.display !== DISPLAYS.DISPLAY_FLEX) return false;
  for (const name in style) if (!isKnown(style, name, style[name as keyof Style])) return false;
  place.border = borderOf(style);
  place.padding = style.paddingLeft ? [style.paddingLeft, 0, 0, 0] : NO_EDGES;

  let { width, height } = place.measure?.(Number.POSITIVE_INFINITY) ?? { width: 0, height: 0 };
  const isRow = style.flexDirection === 'row';
  for (const child of placedChildren(element)) {
    if (!findOwnSize(child)) return false;
    if (isFloating(child.style)) continue;
    const inner = placementOf(child);
    width = isRow ? width + inner.width : Math.max(width, inner.width);
    height = isRow ? Math.max(height, inner.height) : height + inner.height;
  }
  const { border, padding } = place;
  place.width = Number(style.width ?? padding[0] + border[0] + width + border[2]);
  place.height = Number(style.height ?? border[1] + height + border[3]);
  return true;
}

/** Puts the children one after another. They stretch across, and one of them may take the room that is left. */
function placeChildren(element: DOMElement): boolean {
  const { style } = element;
  const { border, padding, width, height } = placementOf(element);
  const isRow = style.flexDirection === 'row';
  const along = isRow ? 'width' : 'height';
  const across = isRow ? 'height' : 'width';
  let left = border[0] + padding[0];
  let top = border[1];
  const room = { width: width - left - border[2], height: height - top - border[3] };
  if (room.width < 0 || room.height < 0) return false;

  const children = placedChildren(element);
  let spare = room[along];
  for (const child of children) if (!isFloating(child.style)) spare -= placementOf(child)[along];
  if (spare < 0) return false;

  let mayGrow = style[along] !== undefined;
  for (const child of children) {
    const place = placementOf(child);
    if (isFloating(child.style)) {
      place.left = child.style.marginLeft ?? 0;
      place.top = child.style.marginTop ?? 0;
      if (room.width < width || room.height < height) return false;
      if (place.left + place.width > width || place.top + place.height > height) return false;
    } else {
      if (place[across] > room[across]) return false;
      if (child.style[across] === undefined) place[across] = room[across];
      if (child.style.flexGrow === 1) {
        if (!mayGrow) return false;
        place[along] += spare;
        mayGrow = false;
      }
      place.left = left;
      place.top = top;
      if (isRow) left += place.width;
      else top += place.height;
    }
    if (!placeChildren(child)) return false;
  }
  return true;
}
