import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PanelError } from '../../../src/core/diagnostics/diagnostic.ts';
import { corpus } from '../../support/corpus.js';
import { sandbox } from '../../support/sandbox.js';

const folder = corpus && join(corpus, 'mbuttons');
const readJson = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

/** Where panel reads a probe otherwise than both originals, by design: the top-level labels that it gives. */
const DEPARTURES = {
  'comment-indented': ['A'],
  'comment-indented-one-word': ['A'],
  'comment-after-menu': ['S', 'A'],
  'cont-eof': ['A'],
  'cont-no-final-newline': ['A'],
  crlf: ['A', 'S'],
  'long-line': ['A'],
  'default-menu-trailing-space': ['S'],
  'default-end': ['A', 'B'],
  'file-trailing-space': ['S'],
  'file-quoted': ['S'],
  'file-missing': ['A', 'S'],
  'include-missing-in-menu': ['M'],
  'files-25': Array(25).fill('S'),
};

describe.skipIf(!corpus)('corpus', () => {
  const answers = corpus ? readdirSync(join(folder, 'expected'), { recursive: true }) : [];
  test.each(answers.filter((name) => name.endsWith('.json')))('%s', (name) => {
    const box = sandbox();
    const file = join(folder, name.replace(/\.json$/, ''));
    symlinkSync(dirname(file), box.path('lib'));
    box.env.OPENWINHOME = box.dir;
    const expected = readJson(join('expected', name));
    const { dialect, panel } = box.open(file);
    expect(dialect).toBe('mbuttons');
    if (expected.label) expect(panel.title).toBe(expected.label);
    expectEntries(panel.entries, expected.children);
  });

  test.each(corpus ? Object.entries(readJson('probes.json').cases) : [])('probe %s', (name, probe) => {
    const box = sandbox({ probe: probe.input, sub: 'In inner\n', '.homesub': 'In inner\n' });
    Object.assign(box.env, { HOME: box.dir, D: box.dir });
    const open = () => box.open('probe', { dialect: 'mbuttons' }).panel.entries;
    const expected = name === 'file-relative' ? probe.mbuttons : probe.olvwm;
    if (name in DEPARTURES) expect(open().map(({ label }) => label)).toEqual(DEPARTURES[name]);
    else if (expected.error || name === 'separator-then-empty-label') expect(open).toThrow(PanelError);
    else expectEntries(open(), expected.children);
  });
});

function expectEntries(entries, nodes) {
  expect(entries.map(({ label }) => label)).toEqual(nodes.map(({ label }) => label ?? ''));
  for (const [index, node] of nodes.entries()) {
    const entry = entries[index];
    expect([entry.command ?? null, entry.isDefault ?? false]).toEqual([node.command, node.default]);
    if (node.kind !== 'builtin') expect(entry.kind).toBe(node.kind === 'command' ? 'button' : node.kind);
    if (node.children) expectEntries(entry.children, node.children);
  }
}
