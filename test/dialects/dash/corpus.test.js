import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus } from '../../support/corpus.js';
import { sandbox } from '../../support/sandbox.js';
import { openClassic, running } from './running-dash.js';

const path = (name) => join(corpus, 'dash', name);
const read = (name) => readFileSync(path(name), 'utf8');

const expected = (node, platform) =>
  node.children
    ? {
        label: node.label,
        horizontal: node.horizontal,
        children: node.children.map((each) => expected(each, platform)),
      }
    : {
        label: node.label,
        help: node.help ?? undefined,
        command: node.callbacks.find(([name]) => name === 'exec')?.[1],
        asks: node.verify && node.callbacks.length > 0,
        dimmed: node.unavailableOn.includes(platform),
      };

const actual = ({ label, horizontal, children, help, command, confirm, disabled }) =>
  children
    ? { label, horizontal, children: children.map(actual) }
    : { label, help, command, asks: confirm !== undefined, dimmed: disabled !== undefined };

describe.skipIf(!corpus)('real files', () => {
  describe.each(['Dash.menus', 'manual.menus'])('%s', (name) => {
    test.each(['rt', 'decmips'])('gives the expected tree on %s', (platform) => {
      const box = sandbox({ anonymous: read(name) });
      box.env.HOSTTYPE = platform;
      const { dialect, panel } = box.open('anonymous');
      expect(dialect).toBe('dash');
      expect(panel.entries.map(actual)).toEqual(expected(JSON.parse(read(`expected/${name}.json`)), platform).children);
    });

    test('printMenu matches', async () => {
      const box = sandbox({ menus: `${read(name)}\nitem print: [root/9999,topthings/9999] printMenu();` });
      const dash = running(box.open('menus'), box);
      await dash.press('print');
      expect(dash.output).toBe(`${read(`expected/${name}.printMenu`)}    *print\n`);
    });
  });

  describe.each([
    ['Dash.ad-1991', [['[dashLogo]']]],
    ['Dash.ad-1998', []],
  ])('%s', (name, logo) => {
    test('is detected, and finds the menus beside it', () => {
      const { dialect, panel } = sandbox().open(path(name));
      expect([dialect, panel.entries.length, panel.boxes]).toEqual(['dash', 8, []]);
      expect(panel.barWidgets[0].faces[0](new Date(1991, 0, 1, 12, 1))).toBe('Tue Jan  1 12:01 1991');
    });

    test('the logout button opens its dialog', async () => {
      const dash = await openClassic(sandbox(), ['-appdefs', path(name), '-logout', '-clock']);
      expect(dash.rowsOf('clockTree')).toEqual([['dial']]);
      await dash.press('Logout');
      expect(dash.rowsOf('logoutDialog')).toEqual([
        ...logo,
        [expect.stringContaining('logout?')],
        [expect.stringMatching(/^Yes/), expect.stringMatching(/^No/)],
      ]);
    });
  });
});
