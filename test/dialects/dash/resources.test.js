import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatTime } from '../../../src/dialects/dash/widgets/clock.ts';
import { nearestColour } from '../../../src/dialects/dash/widgets/colours.ts';
import { repository, sandbox } from '../../support/sandbox.js';
import { openClassic, outline, ROOT, running, warningsOf } from './running-dash.js';

const menus = `${ROOT}item a: "A" [top] exec("true");`;
const withMenus = (args, files) => openClassic(sandbox({ menus, ...files }), ['-menus', 'menus', ...args]);
const showing = (resources) => openClassic(sandbox({ menus, ad: `*set.default: _t\n${resources}` }), ['-f', 'ad']);

describe('the command line', () => {
  test.each([
    [[], [], false],
    [['-clock'], ['clockTree'], true],
    [['-show', 'clock', 'logout', 'default'], ['clockTree', 'logoutButton'], false],
    [['logout', '-hide', 'logout', '-clock', '-menubar', '+menubar'], ['clockTree'], true],
    [['-nofork', '-display', ':0', '-fn', 'fixed', '-bw', '2', '-geometry', '+0+0'], [], false],
  ])('%j', async (args, boxes, hidden) => {
    const dash = await withMenus(args);
    expect([dash.boxNames(), dash.panel.entriesHidden, warningsOf(dash.document)]).toEqual([boxes, hidden, []]);
  });

  test('switches and colours', async () => {
    const dash = await withMenus(['+verify', '+rude', '-rv', '-fg', 'navy', '-bg', 'white,wheat', '-bd', '#f00']);
    expect(dash.entry('A').confirm).toBeUndefined();
    expect(dash.panel.mouse).toBe(false);
    expect(dash.panel.colours).toEqual({ foreground: 'blue', background: 'yellow', border: 'red', reverse: true });
  });

  test('bad usage', async () => {
    await expect(withMenus(['-name'])).rejects.toThrow('-name needs a value');
    await expect(withMenus(['-appdefs', 'gone'])).rejects.toThrow('cannot read gone');
    expect(warningsOf((await withMenus(['-clokc'])).document)).toEqual(['unknown set "clokc"']);
  });

  test('layers replace identical patterns, and otherwise the more specific wins', async () => {
    const files = {
      '../home/.Xresources': '*startString: server %s',
      '../home/.dashrc': '*startString: user %s\nother.startString: named %s',
      mine: '! nothing',
    };
    const question = async (...args) => (await withMenus(args, files)).entry('A').confirm.parts[0];
    expect(await question()).toBe('user A');
    expect(await question('-userdefs', 'mine')).toBe('server A');
    expect(await question('-xrm', '*startString: line %s')).toBe('line A');
    expect(await question('-xrm', '*startString: line %s', '-name', 'other')).toBe('named A');
  });
});

describe('menu files', () => {
  const outlineWith = async (...resources) => {
    const files = { other: `${ROOT}item o: [top];`, user: 'item a: "Mine";' };
    return outline(
      (
        await withMenus(
          resources.flatMap((each) => ['-xrm', each]),
          files,
        )
      ).panel.entries,
    );
  };

  test('a more specific file, the fallback, and the last resort', async () => {
    expect(await outlineWith('*menuBar.file: other')).toBe('o');
    expect(await outlineWith('*menuBar.file: gone', '*fallbackFile: other')).toBe('o');
    expect(await outlineWith('*menuBar.file: gone')).toBe('Quit Dash');
  });

  test('userFile goes on top, and userItems when there is none', async () => {
    expect(await outlineWith('*userItems: item b: [top];')).toBe('A b');
    expect(await outlineWith('*userItems: item b: [top];', '*userFile: user')).toBe('Mine');
  });
});

describe('widgets', () => {
  test('a form orders its children, and a second Menu is a widget', async () => {
    const dash = await showing(`
      *t.tree: { Window w; { Menu bar; } Window v; { Form f; { Label d; Label c Label b; Icon a; Menu m; NULL x; } } }
      *f.form: a: 0 0 - -; c: - - 100 95  b: 0 - c 95  d: 0 a 100 -
      *Menu.file: menus
      *Label.label: any
      *f.b.label: B
      *c.label: C`);
    expect(dash.rowsOf('t')).toEqual([['[a]'], ['any'], ['B', 'C'], ['menu']]);
    expect([outline(dash.panel.entries), dash.entry('A').confirm]).toEqual(['A', undefined]);
  });

  test('a toggling button', async () => {
    const dash = await showing(`
      *t.tree: { Window w; { Button b; { Label l; } } }
      *l.label: Light
      *b.toggle: yes
      *b.activateProc: exec("echo on")
      *b.deactivateProc: stdout("off")`);
    await dash.press('[ ] Light');
    await dash.press('[x] Light');
    expect(dash.output).toBe('on\noff');
  });

  test('faults are warnings with a line', async () => {
    const dash = await showing('*t.tree: { Window w; { StripChart s; Label l; = Button b; }\n*activateProc: exec("');
    expect(dash.rowsOf('t')).toEqual([['noname'], ['b']]);
    expect(warningsOf(dash.document)).toEqual([
      'ad:2: tree "t" has the unknown class "StripChart"',
      'ad:2: tree "t" has a stray "="',
      'ad:3: *activateProc is skipped',
      'ad:2: tree "t" lacks a closing "}"',
    ]);
  });

  test.each([
    ['*set.default: a\n*set.a: b\n*set.b: a', 'sets contain each other in a cycle: a -> b -> a'],
    ['*t.tree: { Tree u; }\n*u.tree: { Tree t; }', 'trees contain each other in a cycle: t -> u -> t'],
    [`*t.tree: ${'{ Form f; '.repeat(5000)}`, 'limit of 64'],
    [`*t.tree: { ${'Label l; '.repeat(5000)} }`, 'limit of 5,000'],
  ])('refusal %#', async (resources, message) => {
    await expect(showing(resources)).rejects.toThrow(message);
  });

  test('a clock has two faces, an offset and blinking colons', async () => {
    const clock = '*format: %e:%02m\n*format2: %w\n*timeOffset: 3600\n*blinkColons: on\n*update: 1';
    const [[{ faces }]] = (await showing(`*t.tree: { Window w; { DigitalClock c; } }\n${clock}`)).panel.boxes[0].rows;
    const at = (second) => faces.map((face) => face(new Date(1991, 0, 1, 12, 5, second)));
    expect([at(0), at(1)]).toEqual([
      ['13:05', 'Tuesday'],
      ['13 05', 'Tuesday'],
    ]);
  });

  test.each([
    ['%.3w %.3n %2D %02e:%02m:%02s %C%02Y', 'Thu Feb  3 00:07:09 2005'],
    ['%t %M %o %Y %h%A %a', 'February 2 34 5 12AM am'],
    ['%-4D|%.2D|%5.2w|%q%%', '3   |03|   Th|??'],
  ])('clock format %s', (format, text) => {
    expect(formatTime(format, new Date(2005, 1, 3, 0, 7, 9))).toBe(text);
  });

  test.each([
    ['Light Steel Blue3', 'blueBright'],
    ['black, white, ForestGreen', 'green'],
    ['gray30', 'blackBright'],
    ['rgb:ff/ff/00', 'yellow'],
    ['#ffffff', 'whiteBright'],
    ['FOREGROUND', undefined],
  ])('colour %s', (name, colour) => {
    expect(nearestColour(name)).toBe(colour);
  });
});

test.each(['Dash.menus', 'Dash.resources'])('the example %s opens from any folder without a warning', async (name) => {
  const box = sandbox();
  const dash = running(box.open(join(repository, 'examples/dash', name)), box);
  await dash.press('Where am I?');
  await dash.press('Clock');
  expect([warningsOf(dash.document), dash.told, dash.output]).toEqual([[], [], `${box.dir}\n`]);
  expect(dash.boxNames()).toContain('clockTree');
});
