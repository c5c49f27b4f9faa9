import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PanelError } from '../../../../src/core/diagnostics/diagnostic.ts';
import { repository } from '../../../support/sandbox.js';
import { edit } from '../../editing/edit.js';

const FILE = `# The shop.
title = Shop

[field mode]
choices = debug, release

# About Build.
[button Build]
run   =   make \${mode}
KEY = b

[service db]
run =
    if true; then  
# outdented
      echo \${mode}

    fi
env = A=1
env = B=2
after = build
`;

test('new items go to the end of their group, with only the keys that were given', async () => {
  const { add, saved } = await edit('a.cfg');
  add('button', { name: 'Tools/Go', run: 'cd src\n  make' });
  add('invisible field', { name: 'n', default: '3' });
  add('field', { name: 'fast', type: 'toggle' });
  add('separator', {});
  expect(saved()).toBe(
    'title = project\n\n[field n]\ndefault = 3\nhidden = yes\n\n[field fast]\ntype = toggle\n\n[button Tools/Go]\nrun =\n  cd src\n    make\n\n[separator]\n',
  );
});

test.each([
  ['a value, in its own spacing', 'Build', { run: 'make all' }, 'make ${mode}', 'make all'],
  ['an emptied key', 'Build', { key: '' }, 'KEY = b\n', ''],
  ['a new key', 'Build', { once: 'yes' }, 'KEY = b\n', 'KEY = b\nonce = yes\n'],
  ['a setting', 'Settings', { layout: 'grid' }, 'Shop\n', 'Shop\nlayout = grid\n'],
  ['one line of a script', 'db', { run: 'if true; then\n  echo ${mode}\n\nfi # end' }, 'fi\n', 'fi # end\n'],
  ['one of a repeated key', 'db', { env: 'A=1\nB=3' }, 'B=2', 'B=3'],
  ['a key beside a script', 'db', { restart: 'always' }, 'build\n', 'build\nrestart = always\n'],
  ['the kind', 'Build', { kind: 'service' }, '[button', '[service'],
  ['a type, and what it has no use for', 'mode', { type: 'secret' }, 'choices = debug, release', 'type = secret'],
])('%s changes, and nothing else', async (_, label, values, before, after) => {
  const { set, saved } = await edit('a.cfg', FILE);
  set(label, values);
  expect(saved()).toBe(FILE.replace(before, after));
});

test('references and "after" follow a new name', async () => {
  const { set, saved } = await edit('a.cfg', FILE);
  set('mode', { name: 'kind' });
  set('Build', { name: 'Make/All' });
  expect(saved()).toBe(
    FILE.replaceAll('mode', 'kind').replace('button Build', 'button Make/All').replace('= build', '= Make/All'),
  );
});

test('a section moves with its comment, and moves back to the same bytes', async () => {
  for (const text of [FILE, FILE.trimEnd()]) {
    const { move, saved } = await edit('a.cfg', text);
    move('Build', 'db');
    expect(saved()).toMatch(/after = build\n\n# About Build.\n\[button Build\]/);
    move('Build', 'db');
    expect(saved()).toBe(text);
  }
});

test('deleting leaves comments', async () => {
  const { remove, saved } = await edit('a.cfg', FILE);
  remove('db');
  remove('Build');
  expect(saved()).toBe(FILE.slice(0, FILE.indexOf('[button')));
});

test('a change that would break the file is refused with its cause', async () => {
  const { add, set, remove, saved } = await edit('a.cfg', FILE);
  expect(() => remove('mode')).toThrow('"Build" still refers to "mode"');
  expect(() => remove('Build')).toThrow('"db" still refers to "Build"');
  expect(() => set('mode', { default: '${mode}' })).toThrow('cycle: mode -> mode');
  expect(() => set('Build', { after: 'db' })).toThrow('cycle');
  expect(() => set('Build', { key: 'q' })).toThrow('cannot be taken');
  expect(() => add('field', { name: 'mode' })).toThrow('declared twice');
  expect(saved()).toBe(FILE);
});

test('included entries are listed, locked', async () => {
  const { item } = await edit('a.cfg', 'include = Makefile\n[button Own]\nrun = x\n', { Makefile: 'all:\n\ttrue\n' });
  expect([item('all').locked, item('Own').locked]).toEqual([expect.stringContaining('Makefile'), undefined]);
});

test('any script is read back as it was typed', async () => {
  const line = fc.constantFrom('echo a', '  b = c', '\t[button X]', '', '# note', ';;', 'cat <<E', 'E', 'é \\');
  const { set, sheet, item } = await edit('a.cfg', FILE);
  const property = fc.property(fc.constantFrom('Build', 'db'), fc.array(line), (label, lines) => {
    const run = ['first', ...lines, 'last'].join('\n');
    set(label, { run });
    expect([sheet(label).values.run, item(label).entry.command]).toEqual([run, run]);
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

test('random changes give a panel or a PanelError, and undoing them all gives the first bytes', async () => {
  const text = readFileSync(join(repository, 'examples/services.cfg'), 'utf8').trimEnd();
  const { draft, items, saved } = await edit('a.cfg', text);
  const value = fc.constantFrom('', 'x', 'yes', 'a\nb', '${x}', ']', '[field y]', '# c', ' ');
  const step = fc.tuple(fc.constantFrom('add', 'set', 'move', 'delete'), fc.nat(), fc.nat(), value);
  for (const [action, one, other, typed] of fc.sample(step, { seed: 3, numRuns: 400 })) {
    const { id, kind } = items()[one % items().length];
    const sheet = draft.current.outline.sheet(kind, id);
    const properties = sheet.properties(sheet.values).filter(({ key }) => key !== 'kind');
    const values = { ...sheet.values, [properties[other % properties.length].key]: typed };
    if (id === 'settings' && action !== 'set') continue;
    try {
      draft.apply({ action, id, kind, values, to: items()[1 + (other % (items().length - 1))]?.id });
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(PanelError);
    }
  }
  draft.save();
  while (draft.undo());
  expect(saved()).toBe(text);
});
