import { expect, test } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { ROOT } from './running-dash.js';

function project() {
  const box = sandbox({
    menus: `${ROOT}
      item play: "Play" [top] add("games"), exec("play loud");
      item print: "Print" [top] -verify printMenu();
      help print: "a\tb";`,
  });
  box.write('lockers/games/vaxbin/play', '#!/bin/sh\necho "playing $1"; exit 4', 0o755);
  Object.assign(box.env, { HOSTTYPE: 'vax', PANEL_LOCKERS: 'lockers' });
  return box;
}

test('panel run asks first, then gives the status of the last program', async () => {
  const box = project();
  expect(await box.panel(['run', '-c', 'menus', 'Play'])).toMatchObject({ exitCode: 2, stdout: '' });
  expect(await box.panel(['run', '-c', 'menus', 'Play', '--yes'])).toMatchObject({
    exitCode: 4,
    stdout: 'playing loud\n',
  });
});

test('panel start hands the program of a chain to the supervisor', async () => {
  const box = project();
  await box.panel(['start', '-c', 'menus', 'Play', '--yes', '--wait']);
  expect((await box.panel(['logs', '-c', 'menus', 'Play'])).stdout).toContain('playing loud');
});

test('panel run prints the menu and nothing else', async () => {
  const { stdout, stderr } = await project().panel(['run', '-c', 'menus', 'Print']);
  expect([stdout, stderr]).toEqual(['Top:\n    *Play\n    *Print:\n        a\tb\n', '']);
});

test('panel dash -send fails when no dash is running', async () => {
  expect((await project().panel(['dash', '-send', '-clock'])).exitCode).toBe(1);
});
