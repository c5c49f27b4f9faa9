import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { summarise } from '../../../src/core/diagnostics/format.ts';
import { xcmdpanel } from '../../../src/dialects/xcmdpanel/index.ts';
import { launchClassic } from '../../support/launch-classic.js';
import { sandbox } from '../../support/sandbox.js';

const MENU = { '.xcmdpanel': '(Make) (make &)' };
const launch = (args, files) => launchClassic(xcmdpanel, sandbox({ ...MENU, ...files }), args);

describe('flags', () => {
  test.each([
    [[], { layout: 'list', ghost: false, oneshot: false, title: 'project' }],
    [['-boxed', '-ghost', '-oneshot'], { layout: 'grid', ghost: true, oneshot: true }],
    [
      ['-boxed', '-ghost', '-oneshot', '-persist', '-noghost', '-paned'],
      { layout: 'list', ghost: false, oneshot: false },
    ],
    [['-fn', '*sony*24*', '-geom', '+0+0', '-rv', '-box', '-title', 'Tools'], { layout: 'grid', title: 'Tools' }],
  ])('%j', async (args, expected) => {
    expect((await launch(args)).panel).toMatchObject(expected);
  });

  test.each([
    [['-gohst'], 'unknown option "-gohst"'],
    [['-p'], 'ambiguous'],
    [['-xrm'], '-xrm needs a value'],
    [['nowhere'], 'cannot read nowhere'],
  ])('%j is refused', async (args, message) => {
    await expect(launch(args)).rejects.toThrow(message);
  });

  test('-help prints the usage', async () => {
    expect(await launch(['-help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('-noghost') });
  });

  test('-debug prints labels, commands and lengths', async () => {
    expect((await launch(['-debug'])).stderr).toBe('label (Make) command (make &)\nbutton (Make) command length 6\n');
  });
});

describe('the file', () => {
  test('is sought here and then at home, under both names', async () => {
    const names = ['.xcmdpanel', '.xcmdmenu', '../home/.xcmdpanel', '../home/.xcmdmenu'];
    const box = sandbox(Object.fromEntries(names.map((name) => [name, '(a)(b)'])));
    for (const name of names) {
      expect((await launchClassic(xcmdpanel, box, [])).file).toBe(box.path(name));
      rmSync(box.path(name));
    }
    await expect(launchClassic(xcmdpanel, box, [])).rejects.toThrow('there is no .xcmdpanel');
  });

  test('may be empty', async () => {
    expect((await launch(['empty', '-boxed'], { empty: '' })).panel.entries).toMatchObject([{ label: 'Exit' }]);
  });

  test('is the default one when two are named', async () => {
    const { panel, stderr } = await launch(['a', 'b']);
    expect(panel.entries[0].label).toBe('Make');
    expect(stderr).toContain('a, b are ignored');
  });
});

describe('resources', () => {
  const HOME = {
    '../home/.Xdefaults': 'XCmdPanel.Ghost: on\nxcmdpanel*paned: true\nxterm*oneshot: true\n',
    '../home/.Xresources': 'odd line\nxcmdpanel*paned: false\nother.oneshot: yes\n',
  };

  test('apply to a file that is simply opened', () => {
    const { panel, diagnostics } = sandbox({ ...MENU, ...HOME }).open('.xcmdpanel');
    expect(panel).toMatchObject({ layout: 'grid', ghost: true, oneshot: false });
    expect(diagnostics).toEqual([]);
  });

  test('yield to -xrm and to flags, and follow -name', async () => {
    const args = ['-paned', '-name', 'other', '-xrm', 'other.ghost: off', '-xrm', '*paned: false'];
    expect((await launch(args, HOME)).panel).toMatchObject({ layout: 'list', ghost: false, oneshot: true });
  });

  test('can turn debugging on', async () => {
    const files = { '../home/.Xdefaults': '*debug: true' };
    expect((await launch([], files)).stderr).toContain('label (Make)');
    const told = [];
    await sandbox({ ...MENU, ...files })
      .open('.xcmdpanel')
      .activate({ tell: (_level, text) => told.push(text) });
    expect(told).toEqual([expect.stringContaining('label (Make)')]);
  });

  test('that are broken only warn', async () => {
    const { diagnostics } = await launch([], { '../home/.Xdefaults': '\n*ghost: maybe', '../home/.Xresources/x': '' });
    expect(diagnostics.map(summarise)).toEqual([
      '../home/.Xresources is a folder, not a file',
      '../home/.Xdefaults:2: the resource "ghost" cannot be "maybe"',
    ]);
  });
});
