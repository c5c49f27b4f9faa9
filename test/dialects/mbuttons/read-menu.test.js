import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { summarise } from '../../../src/core/diagnostics/format.ts';
import { Scope } from '../../../src/core/expansion/scope.ts';
import { planLaunch } from '../../../src/core/plan/launch.ts';
import { expectSurvivesMutation } from '../../support/mutations.js';
import { repository, sandbox } from '../../support/sandbox.js';

const AS_MENU = { dialect: 'mbuttons' };
const open = (text, files) => sandbox({ menu: text, ...files }).open('menu', AS_MENU);
const labelsOf = (entries) => entries.map(({ label }) => label);

function problemsOf(text, files) {
  try {
    return open(text, files).diagnostics.map((each) => `warning ${summarise(each)}`);
  } catch (thrown) {
    return thrown.diagnostics.map((each) => `${each.severity} ${summarise(each)}`);
  }
}

describe('entries', () => {
  test.each([
    ['" a b "\techo  x   y # z ', ' a b ', 'echo x   y # z'],
    ['  # note\n* menu', '*', 'menu'],
    ['A echo a \\\n# skipped\n\n  b\\\n #c', 'A', 'echo a  b #c'],
    ['A echo last \\', 'A', 'echo last'],
    ['A echo \\ \n', 'A', 'echo \\'],
  ])('%j', (text, label, command) => {
    expect(open(text).panel.entries).toMatchObject([{ label, command, action: { job: { multiple: true } } }]);
  });

  test('menus nest, and take the last DEFAULT and TITLE', () => {
    const text =
      'T TITLE\nS MENU\nU TITLE PIN\nS COLUMNS 2\nA DEFAULT a\nSEPARATOR\nB DEFAULT MENU\nB END\nS END PIN\nV TITLE';
    const { title, layout, entries } = open(text).panel;
    expect([title, layout]).toEqual(['V', 'list']);
    expect(entries).toMatchObject([{ title: 'U', columns: 2 }]);
    expect(entries[0].children.map(({ kind, isDefault, disabled }) => [kind, isDefault, disabled])).toEqual([
      ['button', undefined, undefined],
      ['separator', undefined, undefined],
      ['menu', true, 'this menu is empty'],
    ]);
  });

  test('COLUMNS at the top makes a grid', () => {
    expect(open('x COLUMNS 3\nA a').panel).toMatchObject({ layout: 'grid', columns: 3 });
  });

  test('built-in words act on the panel, or say why they cannot', () => {
    const { entries } = open('a EXIT\nb REFRESH junk\nc RESTART\nd WINMENU 2\ne NOP\nf FLIPDRAG').panel;
    const kinds = entries.slice(0, 5).map((entry) => entry.action?.kind ?? entry.kind);
    expect(kinds).toEqual(['quit', 'repaint', 'reload', 'show-processes', 'label']);
    expect(entries[5].disabled).toContain('window manager');
  });
});

test.each([
  ['A a\nB', 'error menu:2: this label has no command'],
  ['A DEFAULT', 'error menu:1: this label has no command'],
  ['"" a', 'error menu:1: the label is empty'],
  ['"A a', 'error menu:1: the label has no closing quote'],
  ['"A"a b', 'error menu:1: a blank must follow the label'],
  ['A \\\n a b', "error menu:1: the command must begin on its label's line"],
  ['END', 'error menu:1: END has no label'],
  ['A PIN', 'error menu:1: PIN must follow END or TITLE'],
  ['S MENU\nT END', 'error menu:2: this END is for "T", but the open menu is "S"'],
  ['S MENU\nA a', 'warning menu:1: the menu "S" has no END'],
  ['A a\nS END\nbroken', 'warning menu:2: this END has no MENU, so the rest of the file is left out'],
  ['A "ls -l"', 'warning menu:1: the whole command is in quotes'],
  ['A COLUMNS many', 'warning menu:1: COLUMNS needs a number above 0'],
  ['S MENU gone', 'warning menu:1: cannot find the menu file "gone"'],
  ['S DIRMENU gone', 'warning menu:1: cannot list the folder "gone": no such file or directory'],
  ['S MENU bad', 'error bad:2: this label has no command'],
  ['S INCLUDE bad', 'warning bad:2: bad is left out: this label has no command'],
  ['S MENU back', 'error back:1: menu files name each other in a cycle: menu -> back -> menu'],
])('%j gives %s', (text, problem) => {
  expect(problemsOf(text, { bad: 'A a\nB', back: 'Up INCLUDE menu' })).toEqual([problem]);
});

describe('submenu files', () => {
  test('are sought here, beside their file, then along the ESPS and olwm paths', () => {
    const places = ['sub', 'menus/sub', 'esps/lib/menus/sub', '../home/.sub', 'openwin/lib/sub'];
    const box = sandbox({
      'menus/top': 'S MENU sub',
      ...Object.fromEntries(places.map((each) => [each, `${each} x`])),
    });
    Object.assign(box.env, { ESPS_BASE: box.path('esps'), OPENWINHOME: box.path('openwin') });
    for (const place of places) {
      expect(labelsOf(box.open('menus/top').panel.entries[0].children)).toEqual([place]);
      rmSync(box.path(place));
    }
    expect(box.open('menus/top').panel.entries[0].disabled).toContain('cannot find');
  });

  test.each(['~/my sub', '$HOME/my sub ', '${HOME}/my sub', '"$(HOME)/my sub"'])('may be named %s', (name) => {
    const { panel, files } = open(`S MENU ${name}`, { '../home/my sub': 'In x\nS END' });
    expect(labelsOf(panel.entries[0].children)).toEqual(['In']);
    expect(files).toHaveLength(2);
  });

  test('form a cycle through a link too', () => {
    const box = sandbox({ menu: 'S MENU link' });
    symlinkSync('menu', box.path('link'));
    expect(() => box.open('menu')).toThrow('cycle: menu -> link');
  });
});

describe('DIRMENU', () => {
  const FILES = { 'bin/xterm': '', 'bin/xv': '', 'bin/ed': '', 'bin/.hidden': '' };

  test.each([
    ['bin', ['ed', 'xterm', 'xv']],
    ['bin/x*', ['xterm', 'xv']],
    ['bin/??', ['ed', 'xv']],
    ['bin/*e*m', ['xterm']],
  ])('%s lists %j', (path, labels) => {
    expect(labelsOf(open(`S DIRMENU ${path}`, FILES).panel.entries[0].children)).toEqual(labels);
  });

  test('runs a file whose name is shell syntax', async () => {
    const box = sandbox({ menu: 'S DIRMENU bin' });
    box.write("bin/it's $(touch made); a &", '#!/bin/sh\necho ran', 0o755);
    const [{ action }] = box.open('menu').panel.entries[0].children;
    const [program, ...args] = planLaunch(action.job, new Scope([])).argv;
    expect((await execa(program, args, { cwd: box.dir })).stdout).toBe('ran');
    expect(box.exists('made')).toBe(false);
  });
});

describe('limits', () => {
  const chain = (length, line) => Object.fromEntries(Array.from({ length }, (_, n) => [`f${n}`, line(`f${n + 1}`)]));

  test.each([
    ['entries', 'A a\n'.repeat(50_001), {}, 'limit of 50,000'],
    ['inline menus', 'S MENU\n'.repeat(10_000), {}, 'limit of 64'],
    ['a chain of files', 'S MENU f0', chain(70, (next) => `S INCLUDE ${next}`), 'limit of 64'],
    ['files that double', 'S MENU f0', chain(30, (next) => `S INCLUDE ${next}\n`.repeat(2)), 'limit of 1,000'],
  ])('%s', (_name, text, files, message) => {
    expect(() => open(text, files)).toThrow(message);
  });
});

test('a mutated file gives a panel or a diagnostic', () => {
  const box = sandbox({ 'system.menu': 'A a' });
  const original = readFileSync(join(repository, 'examples/mbuttons/tools.menu'), 'utf8');
  const pieces = ['', ...'"\\\n\t#~$\f', ' MENU', ' END', ' DEFAULT ', ' INCLUDE menu', ' DIRMENU ', ' COLUMNS '];
  expectSurvivesMutation(original, pieces, (text) => {
    box.write('menu', text);
    box.open('menu', AS_MENU);
    box.open('menu');
  });
});
