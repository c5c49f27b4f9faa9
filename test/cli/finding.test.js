import { expect, test } from 'vitest';
import { flatten } from '../../src/core/model/tree.ts';
import { sandbox } from '../support/sandbox.js';
import { scriptOnTerminal } from './shell.js';

const MAKEFILE = 'all:\n\t@pwd\n';
const PACKAGE = '{"scripts": {"test": "true"}}';
const pairs = (label) => `(${label}) (true)`;

const idsOf = (entries) => flatten(entries).map(({ id }) => id);

test.each([
  ['panel.cfg before all else', { 'sub/panel.cfg': '[label Own]', 'sub/.xcmdpanel': pairs('Old') }, 'Own'],
  ['.xcmdpanel before a Makefile', { 'sub/.xcmdpanel': pairs('Old'), 'sub/Makefile': MAKEFILE }, 'Old'],
  ['.xcmdmenu likewise', { 'sub/.xcmdmenu': pairs('Old'), 'sub/Makefile': MAKEFILE }, 'Old'],
  ['the nearest folder first', { '.git': '', 'panel.cfg': '[label Own]', 'sub/Makefile': MAKEFILE }, 'all'],
  [
    'all project files at the root',
    { '.git': '', Makefile: MAKEFILE, 'package.json': PACKAGE, 'sub/f': '' },
    'package.json/test',
  ],
  [
    'the home folder, not what is above the root',
    { Makefile: MAKEFILE, 'sub/.git': '', '../home/.xcmdpanel': pairs('Home') },
    'Home',
  ],
])('with no file it takes %s', async (_what, files, id) => {
  const box = sandbox(files);
  const { stdout } = await box.panel(['list', '--json'], { cwd: box.path('sub') });
  expect(idsOf(JSON.parse(stdout).entries)).toContain(id);
});

test('in an empty folder it suggests init, which writes a working panel once', async () => {
  const box = sandbox();
  expect(await box.panel([])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('panel init') });
  await box.panel(['init']);
  expect(await box.panel(['run', 'hello'])).toMatchObject({ stdout: 'Hello, world\n', stderr: '' });
  box.write('panel.cfg', 'mine');
  expect(await box.panel(['init'])).toMatchObject({ exitCode: 2, stderr: 'error: panel.cfg already exists\n' });
  expect(box.read('panel.cfg')).toBe('mine');
});

test('init includes what it finds', async () => {
  const box = sandbox({ Makefile: MAKEFILE, 'package.json': PACKAGE });
  await box.panel(['init']);
  expect(idsOf(box.open('panel.cfg').panel.entries)).toEqual([
    'Makefile',
    'Makefile/all',
    'package.json',
    'package.json/test',
  ]);
});

test('a deleted working folder is called that', async () => {
  const box = sandbox({ 'gone/f': '' });
  const terminal = scriptOnTerminal(box, 'cd gone; rm -r ../gone; panel list');
  await terminal.shows(/error: the working folder no longer exists.*status 2/s);
});
