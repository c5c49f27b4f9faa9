import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repository, sandbox } from '../support/sandbox.js';
import { openTerminal } from '../support/terminal.js';

/** A copy of the build without the cache that came with it, as under another version of Node. */
function installation() {
  const box = sandbox({ 'panel.cfg': '[button Hello]\nrun = true\n' });
  const filter = (path) => !path.endsWith('.cache');
  for (const folder of ['bin', 'dist'])
    cpSync(join(repository, folder), join(box.root, folder), { recursive: true, filter });
  const openAndQuit = async (env) => {
    const screen = openTerminal(box, [process.execPath, join(box.root, 'bin/panel.js')], { env });
    await screen.shows('▸ Hello');
    screen.type('q');
    return screen.exits();
  };
  return { box, openAndQuit, folder: join(box.env.HOME, '.cache/panel') };
}

test('a damaged or cut start-up cache is passed over and replaced', async () => {
  const { openAndQuit, folder } = installation();
  expect(await openAndQuit()).toBe(0);
  const path = join(folder, readdirSync(folder)[0]);
  const good = readFileSync(path);
  for (const bad of [Buffer.from(good).fill(0xff, 5000, 90_000), good.subarray(0, 70_000)]) {
    writeFileSync(path, bad);
    expect(await openAndQuit()).toBe(0);
    expect(readFileSync(path).equals(bad)).toBe(false);
  }
});

test('a cache of another build is not used', async () => {
  const { box, openAndQuit, folder } = installation();
  await openAndQuit();
  const bundle = join(box.root, 'dist/panel.cjs');
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/\w{16}\n$/, '0123456789abcdef\n'));
  await openAndQuit();
  expect(readdirSync(folder)).toHaveLength(2);
});

test('a cache folder that cannot be written does no harm', async () => {
  const { box, openAndQuit } = installation();
  expect(await openAndQuit({ XDG_CACHE_HOME: box.path('panel.cfg') })).toBe(0);
});
