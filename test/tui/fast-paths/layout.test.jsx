import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import * as shipped from 'ink';
import { createRef } from 'react';
import { expect, test } from 'vitest';
import * as stock from '../../../node_modules/ink/build/index.js';
import { stack } from '../../../src/tui/fast-paths/layout/stack.ts';

const COLUMNS = 200;

/** Renders the trees one after another, as updates, and returns what `read` finds in the last one's root. */
function afterRendering(ink, trees, read) {
  const { Box, Text } = ink;
  const draw = (node, key) =>
    typeof node === 'string' ? (
      <Text key={key}>{node}</Text>
    ) : (
      <Box key={key} {...node.style}>
        {node.children.map(draw)}
      </Box>
    );
  const ref = createRef();
  const stdout = Object.assign(new EventEmitter(), { columns: COLUMNS, write() {} });
  const { rerender, unmount } = ink.render(null, { stdout, debug: true, patchConsole: false });
  for (const { style, children } of trees) {
    rerender(
      <Box ref={ref} {...style}>
        {children.map(draw)}
      </Box>,
    );
  }
  const found = read(ref.current.parentNode);
  unmount();
  return found;
}

function placesIn({ yogaNode, childNodes }) {
  if (!yogaNode) return [];
  const place = ['Left', 'Top', 'Width', 'Height'].map((name) => yogaNode[`getComputed${name}`]());
  const frame = [0, 1, 2, 3].flatMap((edge) => [yogaNode.getComputedBorder(edge), yogaNode.getComputedPadding(edge)]);
  return [`${place} within ${frame}`, ...childNodes.flatMap(placesIn)];
}

const someOf = (choices) => fc.record(choices, { requiredKeys: [] });

/** Inner boxes are smaller than outer ones, so that many trees fit. */
function trees(otherStyles, depth = 2) {
  const size = fc.nat(4).map((less) => 5 * 3 ** depth - less);
  const style = fc.tuple(
    someOf({
      width: size,
      height: size,
      flexDirection: fc.constantFrom('row', 'column'),
      flexShrink: fc.nat(1),
    }),
    fc.oneof(
      fc.constant({}),
      fc.constant({ flexGrow: 1 }),
      someOf({ borderStyle: fc.constant('round'), borderTop: fc.boolean(), paddingLeft: fc.nat(2) }),
      fc.record({ position: fc.constant('absolute'), marginLeft: fc.nat(9), marginTop: fc.nat(3) }),
    ),
    otherStyles,
  );
  const text = fc.constantFrom('', 'a', 'two\nrows', 'a b c');
  const child = depth === 0 ? text : fc.oneof(text, { arbitrary: trees(otherStyles, depth - 1), weight: 2 });
  return fc.record({
    style: style.map((parts) => Object.assign({}, ...parts)),
    children: fc.array(child, { maxLength: 3 }),
  });
}

test('rows and columns that fit are placed as Yoga places them', () => {
  let stacked = 0;
  const property = fc.property(trees(fc.constant({})), (tree) => {
    const places = afterRendering(shipped, [tree], (root) => stack(root, COLUMNS) && placesIn(root));
    if (!places) return;
    if (places.length > 3) stacked += 1;
    expect(places).toEqual(afterRendering(stock, [tree], placesIn));
  });
  fc.assert(property, { seed: 14, numRuns: 400 });
  expect(stacked).toBeGreaterThan(30);
});

test('any other tree is placed as Yoga places it, whatever was on the screen before', () => {
  const otherStyles = fc.oneof(
    fc.constant({}),
    fc.constantFrom(
      { width: '50%' },
      { minHeight: 5 },
      { margin: 1 },
      { marginLeft: 2 },
      { padding: 1 },
      { gap: 1 },
      { flexGrow: 2 },
      { flexWrap: 'wrap' },
      { flexDirection: 'row-reverse' },
      { alignItems: 'center' },
      { justifyContent: 'flex-end' },
    ),
  );
  const property = fc.property(trees(otherStyles), trees(otherStyles), (before, tree) => {
    expect(afterRendering(shipped, [before, tree], placesIn)).toEqual(afterRendering(stock, [tree], placesIn));
  });
  fc.assert(property, { seed: 14, numRuns: 60 });
});

test('a hidden box takes no room until it is shown again', () => {
  const showing = (display) => ({ style: {}, children: [{ style: { display }, children: ['one'] }, 'two'] });
  const leftOfSecond = (root) => root.childNodes[0].childNodes[1].yogaNode.getComputedLeft();
  expect(afterRendering(shipped, [showing('flex'), showing('none')], leftOfSecond)).toBe(0);
  expect(afterRendering(shipped, [showing('none'), showing('flex')], leftOfSecond)).toBe(3);
});
