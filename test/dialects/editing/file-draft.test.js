import { chmodSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { edit } from './edit.js';

const TWO = '[button A]\nrun = a\n\n[button B]\nrun = b\n';

test('mixed line ends and Windows-1252 outlive two edits, a save and undoing both', async () => {
  const bytes = (text) => Buffer.from(text, 'latin1');
  const original = '# caf\xe9\r\n[button A]\nrun = a\r\n\r[button B]\r\n\xa0\xa0run = b';
  const file = await edit('a.cfg', bytes(original));
  file.set('A', { run: '\xe9' });
  file.set('B', { run: 'bb' });
  file.draft.save();
  expect(readFileSync(file.box.path('a.cfg'))).toEqual(bytes(`${original.replace('= a', '= \xe9')}b`));
  expect([file.draft.undo(), file.draft.undo(), file.draft.undo()]).toEqual([true, true, false]);
  file.draft.save();
  expect(readFileSync(file.box.path('a.cfg'))).toEqual(bytes(original));
});

test('a save keeps the mode and a link', async () => {
  const { box, set, saved } = await edit('a.cfg', TWO);
  renameSync(box.path('a.cfg'), box.path('real'));
  symlinkSync('real', box.path('a.cfg'));
  chmodSync(box.path('real'), 0o640);
  set('A', { run: 'x' });
  expect(saved()).toContain('run = x');
  expect(lstatSync(box.path('a.cfg')).isSymbolicLink()).toBe(true);
  expect(statSync(box.path('real')).mode & 0o777).toBe(0o640);
});

test('a file that changed or appeared meanwhile is not overwritten, and the draft stays', async () => {
  for (const content of [TWO, undefined]) {
    const { box, draft, add, item } = await edit('a.cfg', content);
    add('button', { name: 'Mine', run: 'x' });
    box.write('a.cfg', 'title = theirs\n');
    expect(() => draft.save()).toThrow(/changed on disk|already exists/);
    expect([box.read('a.cfg'), draft.isUnsaved, item('Mine').label]).toEqual(['title = theirs\n', true, 'Mine']);
  }
});

test('a new change ends what could be redone, and a change of nothing is none', async () => {
  const { draft, set, remove, item } = await edit('a.cfg', TWO);
  set('A', {});
  expect(draft.undo()).toBe(false);
  remove('A');
  draft.undo();
  expect([draft.isUnsaved, draft.redo(), item('A')]).toEqual([false, true, undefined]);
  draft.undo();
  remove('B');
  expect(draft.redo()).toBe(false);
});

test('a file is not saved once nothing is left to know it by', async () => {
  const { draft, remove } = await edit('a.cfg', TWO);
  remove('A');
  remove('B');
  expect(() => draft.save()).toThrow('too little is left');
});

test.each([
  ['new.cfg', undefined, 'title = project\n'],
  ['new.cfg', '# mine', '# mine\ntitle = project\n'],
  ['configure.in', '', 'set obeah(program) {project}\n'],
])('%s starts from %j', async (name, content, text) => {
  const { draft, saved } = await edit(name, content);
  expect([draft.isNew, draft.isUnsaved, saved(), draft.isNew]).toEqual([true, false, text, false]);
});

test.each([['Makefile'], ['.xcmdpanel'], ['menu', '(One) (true)\n(Two) (true)\n']])(
  '%s is edited as text',
  async (name, content) => {
    expect((await edit(name, content)).draft).toBeUndefined();
  },
);
