import type { DOMElement } from 'ink';
import applyStyles from 'ink/build/styles.js';
import Yoga, { type Edge, type Node } from 'yoga-layout';
import { EDGES, placedChildren, placementOf } from './placement.ts';

/** Places every element with Yoga, as the stock Ink does. */
export function flexbox(root: DOMElement, width: number): void {
  const tree = toYoga(root);
  tree.setWidth(width);
  tree.calculateLayout(undefined, undefined, Yoga.DIRECTION_LTR);
  copyPlaces(tree, root);
  tree.freeRecursive();
}

function toYoga(element: DOMElement): Node {
  const { display, measure } = placementOf(element);
  const node = Yoga.Node.create();
  applyStyles(node, element.style);
  node.setDisplay(display);
  if (measure) node.setMeasureFunc(measure);
  for (const child of placedChildren(element)) node.insertChild(toYoga(child), node.getChildCount());
  return node;
}

function copyPlaces(node: Node, element: DOMElement): void {
  const { left, top, width, height } = node.getComputedLayout();
  const edges: Edge[] = Object.values(EDGES);
  const padding = edges.map((edge) => node.getComputedPadding(edge));
  const border = edges.map((edge) => node.getComputedBorder(edge));
  Object.assign(placementOf(element), { left, top, width, height, padding, border });
  for (const [index, child] of placedChildren(element).entries()) copyPlaces(node.getChild(index), child);
  // Freeing a node does not free the wrapper of its measuring function.
  node.unsetMeasureFunc();
}
