import { expect, test } from 'vitest';
import { assignIds, findField, flatten, indexRunnables } from '../../src/core/model/tree.ts';
import { button, field, menu, panelOf } from './model.js';

const idsOf = (...entries) => flatten(assignIds(panelOf(entries)).entries).map(({ id }) => id);
const nested = (depth) => Array.from({ length: depth - 1 }).reduce((inner) => menu('m', inner), button('b'));
const hintOf = (attempt) => {
  try {
    attempt();
  } catch (thrown) {
    return `${thrown.message}; ${thrown.diagnostics[0].hint}`;
  }
};

test('an id is the path of labels, escaped and numbered', () => {
  expect(idsOf(button('a/b'), menu('a', button('b'), button('b')), button('a#2'), button('a'))).toEqual([
    'a\\/b',
    'a',
    'a/b',
    'a/b#2',
    'a#2',
    'a#3',
  ]);
});

test('menus may be 64 deep', () => {
  expect(idsOf(nested(64))).toHaveLength(64);
  expect(() => idsOf(nested(65))).toThrow('limit of 64');
});

test('there may be 50,000 entries', () => {
  const many = (length) => panelOf(Array.from({ length }, () => button('same')));
  expect(assignIds(many(50_000)).entries.at(-1).id).toBe('same#50000');
  expect(() => assignIds(many(50_001))).toThrow('limit of 50,000');
});

test('an entry is found by id or unique label, in any case', () => {
  const { entries } = assignIds(panelOf([menu('A', button('Go'), button('Only')), menu('B', button('Go'))]));
  const find = indexRunnables(entries);
  expect([find('b/go').id, find('ONLY').id]).toEqual(['B/Go', 'A/Only']);
  expect(hintOf(() => find('go'))).toBe('"go" is ambiguous; use one of "A/Go", "B/Go"');
  expect(hintOf(() => find('Onyl'))).toBe('no entry is called "Onyl"; did you mean "Only"?');
});

test('a field is found by name or label', () => {
  const fields = [field('mode', '', { label: 'Build mode' })];
  expect([findField(fields, 'MODE'), findField(fields, 'build mode')]).toEqual([fields[0], fields[0]]);
});
