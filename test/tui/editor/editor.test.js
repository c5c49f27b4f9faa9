import { expect, test } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { keys, openPanel } from '../../support/terminal.js';

const { enter, tab, down, escape: esc, ctrl } = keys;
const THREE = '[button One]\nrun = echo 1\n\n[button Two]\nrun = echo 2\n\n[button Three]\nrun = echo 3\n';
const FORM = 'set obeah(program) x\nset label(f0) Prefix\nset label(f1) Bin\nset config(f1) {${Prefix}/bin}\n';

async function openEditor(box, args = ['edit'], options = {}) {
  const screen = await openPanel(box, args, options);
  await screen.shows('Editing');
  return screen;
}

test('from an empty folder to a panel that runs', async () => {
  const box = sandbox();
  const screen = await openEditor(box);
  screen.type(enter, 'Greet', enter, 'echo hello ', ctrl('f'), enter, 'who', tab, tab, 'world', enter);
  await screen.shows('$ echo hello world');
  screen.type(ctrl('n'), 'echo $((6 * 7))', enter, 't');
  await screen.shows('Commands');
  screen.type(enter, enter);
  await screen.shows(/hello world[^$]*\b42\b/);
  await screen.shows('done');
  screen.type('q');
  expect(await screen.exits()).toBe(0);
  expect(box.read('panel.cfg')).toContain('run =\n  echo hello ${who}\n  echo $((6 * 7))\n');
});

test('at 40x10, obeah -c builds a form, and Program packs it', async () => {
  const box = sandbox();
  const screen = await openEditor(box, ['obeah', '-c'], { columns: 40, rows: 10 });
  screen.type(enter, 'Prefix', tab, 'nowhere', tab, tab, ctrl('o'), down, enter, enter, tab);
  await screen.shows(/Preview[^$]*Prefix +nowhere/);
  screen.type(tab, 'G', 'd');
  await screen.shows(/Install +removed/);
  screen.type('p', enter);
  await screen.shows('Wrote configure');
  screen.type('q');
  expect(await screen.exits()).toBe(0);
  expect(box.exists('configure')).toBe(true);
  const { stdout, stderr } = await box.panel(['run', 'Verify', '-c', 'configure.in']);
  expect(stdout + stderr).toContain('nowhere does not exist');
});

test('a recursive reference is refused when it is picked, clicked or typed', async () => {
  const box = sandbox({ 'configure.in': FORM });
  const screen = await openEditor(box);
  screen.type(down, enter, tab, ctrl('f'), enter);
  await screen.shows('references form a cycle');
  screen.type('/x');
  await screen.shows(/Value +\/x +│/);
  screen.click('${Prefix}');
  await screen.shows('references form a cycle');
  screen.type('${Bin}', enter);
  await screen.shows(/Value +\/x\$\{Bin\} +│[\s\S]*references form a cycle/);
  screen.type(ctrl('u'), '/y', ctrl('s'));
  await screen.shows('Saved configure.in');
  expect(box.read('configure.in')).toBe(`${FORM}set config(f0) {/y}\n`);
});

test('e edits the open panel: keys and the mouse reorder, a drag is one undo', async () => {
  const box = sandbox({ 'panel.cfg': THREE });
  const screen = await openPanel(box);
  screen.type('e', down, 'J');
  await screen.shows(/│ +Two .*\n│ ▸ One/);
  const y = screen.lines().findIndex((line) => /^│ +Three/.test(line));
  screen.mouse(0, { x: 5, y });
  for (const rows of [1, 2, 3]) screen.mouse(32, { x: 5, y: y - rows });
  screen.mouse(0, { x: 5, y: y - 3 }, 'm');
  await screen.shows(/│ ▸ Three.*\n│ +Two .*\n│ +One/);
  screen.type('u', 'q');
  await screen.shows('Leave without saving');
  screen.type('s');
  await screen.shows(/Commands[\s\S]*Two[\s\S]*One[\s\S]*Three/);
  expect(box.read('panel.cfg').match(/\d/g)).toEqual(['2', '1', '3']);
});

test('a field can be made in the middle of changing a button', async () => {
  const box = sandbox({ 'panel.cfg': THREE });
  const screen = await openEditor(box);
  screen.type(down, down, enter, tab, ' ', ctrl('f'), enter, 'n', ctrl('s'));
  await screen.shows('Saved panel.cfg');
  expect(box.read('panel.cfg')).toBe(`[field n]\n\n${THREE.replace('echo 2', () => 'echo 2 ${n}')}`);
});

test('a failed save keeps the changes on screen, and Ctrl-C asks before they are lost', async () => {
  const box = sandbox({ 'panel.cfg': THREE });
  const screen = await openEditor(box);
  box.write('panel.cfg', 'title = Theirs\n');
  screen.type(down, enter, ' more', enter, 's');
  await screen.shows('changed on disk');
  screen.type('c');
  await screen.shows('Saved a copy as panel.cfg.edited');
  expect(box.read('panel.cfg.edited')).toBe(THREE.replace('One', 'One more'));
  screen.type('?');
  await screen.shows('Add an item of any kind');
  screen.type(esc);
  await screen.shows(/unsaved[\s\S]*One more/);
  screen.type(ctrl('c'));
  await screen.shows('Leave without saving');
  screen.type('y');
  expect(await screen.exits()).toBe(0);
  expect(box.read('panel.cfg')).toBe('title = Theirs\n');
});

test('a broken file is offered to $EDITOR, and so is a good one', async () => {
  const box = sandbox({ 'panel.cfg': '[button One]\n' });
  box.write(
    'editor',
    '#!/bin/sh\nif grep -q run "$1"; then echo "[label Added]"; else echo "run = x"; fi >> "$1"\n',
    0o755,
  );
  const screen = await openPanel(box, ['edit'], { env: { EDITOR: box.path('editor') } });
  await screen.shows('has nothing to run');
  screen.type('y');
  await screen.shows(/Editing[\s\S]*One/);
  screen.type('e');
  await screen.shows(/Editing[\s\S]*Added/);
});

test('without a terminal, only a dialect that is edited as text can be edited', async () => {
  const box = sandbox({ Makefile: 'all:\n' });
  expect(await box.panel(['edit', 'new.cfg'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('needs a terminal'),
  });
  expect((await box.panel(['edit'], { env: { EDITOR: 'echo more: >>' } })).exitCode).toBe(0);
  expect(box.read('Makefile')).toBe('all:\nmore:\n');
});
