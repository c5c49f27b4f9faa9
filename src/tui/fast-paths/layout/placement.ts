// Stands in for `yoga-layout` in Ink. Yoga is slow to start, and panel's screens have no need of it.
// So each of Ink's elements gets a plain object that holds its place, which stack.ts or flexbox.ts fills in.
import type { DOMElement } from 'ink';

export const EDGES = { EDGE_LEFT: 0, EDGE_TOP: 1, EDGE_RIGHT: 2, EDGE_BOTTOM: 3 } as const;
export const DISPLAYS = { DISPLAY_FLEX: 0, DISPLAY_NONE: 1 } as const;

type Edge = (typeof EDGES)[keyof typeof EDGES];
type Display = (typeof DISPLAYS)[keyof typeof DISPLAYS];

/** A thickness for each edge, in the order of `EDGES`. */
export type Edges = readonly [left: number, top: number, right: number, bottom: number];

export const NO_EDGES: Edges = [0, 0, 0, 0];

/** Where an element stands within its parent. The methods are those of a Yoga node that Ink calls. */
export class Placement {
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  padding = NO_EDGES;
  border = NO_EDGES;
  display: Display = DISPLAYS.DISPLAY_FLEX;
  /** Only text has this. It returns the size of the text when it is wrapped to a width. */
  measure: ((width: number) => { width: number; height: number }) | undefined;

  getComputedLeft(): number {
    return this.left;
  }
  getComputedTop(): number {
    return this.top;
  }
  getComputedWidth(): number {
    return this.width;
  }
  getComputedHeight(): number {
    return this.height;
  }
  getComputedPadding(edge: Edge): number {
    return this.padding[edge];
  }
  getComputedBorder(edge: Edge): number {
    return this.border[edge];
  }
  getDisplay(): Display {
    return this.display;
  }
  setDisplay(display: Display): void {
    this.display = display;
  }
  setMeasureFunc(measure: Placement['measure']): void {
    this.measure = measure;
  }

  // Every layout reads Ink's own tree afresh, so there is no second tree to keep up to date.
  insertChild(): void {}
  removeChild(): void {}
  getChildCount(): void {}
  markDirty(): void {}
  unsetMeasureFunc(): void {}
  freeRecursive(): void {}
}

export const placementOf = ({ yogaNode }: DOMElement): Placement => yogaNode as unknown as Placement;

/** Returns the boxes and texts in an element. The parts of a text have no place of their own. */
export const placedChildren = ({ childNodes }: DOMElement): DOMElement[] =>
  childNodes.filter((child): child is DOMElement => child.yogaNode !== undefined);

export default { ...EDGES, ...DISPLAYS, Node: { create: () => new Placement() } };
