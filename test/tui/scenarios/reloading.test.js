import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { jobsOf, scenario } from '../../support/scenario.js';
import { keys, openPanel } from '../../support/terminal.js';

const CONFIG = 'include = more.cfg\n[service web]\nrun = sleep 600\n';

test('a save reloads, also by rename or of an included file; a broken one keeps the last good panel', async () => {
  const { box, screen } = await scenario(CONFIG, { files: { 'more.cfg': '[button Old]\nrun = true\n' } });
  screen.type('S');
  await screen.shows(/web +(running|ready)/);
  const before = await jobsOf(box);

  box.write('more.cfg', '[button Included]\nrun = true\n');
  await screen.shows('Included');
  box.write('new', `${CONFIG}[button Broken]\nrunn = true\n`);
  renameSync(box.path('new'), box.path('panel.cfg'));
  await screen.shows(/Included[\s\S]*panel\.cfg:5: unknown key "runn"/);
  screen.type('!');
  await screen.shows('did you mean "run"?');
  screen.type(keys.escape);
  box.write('panel.cfg', `${CONFIG}[button Mended]\nrun = true\n`);
  await screen.shows('Mended');
  expect(await jobsOf(box)).toEqual(before);
});

test('e opens $EDITOR for a dialect without an editor of its own', async () => {
  const box = sandbox({ '.xcmdpanel': '(One) (true)\n(Two) (true)\n' });
  box.write('editor', '#!/bin/sh\necho "(Added) (true)" >> "$1"\n', 0o755);
  const screen = await openPanel(box, [], { env: { EDITOR: box.path('editor') } });
  screen.type('e');
  await screen.shows('Added');
});

test('a watched entry runs its new command after a reload, and is let go when it no longer watches', async () => {
  const config = (word, watch = 'watch = *.src') => `[button Copy]\nrun = echo ${word} > said\n${watch}\n`;
  const { box, screen } = await scenario(config('old'));
  screen.type(keys.enter);
  await screen.shows(/Copy +watching/);
  box.write('panel.cfg', config('new'));
  await screen.shows('Reloaded');
  box.write('a.src', '');
  await expect.poll(() => box.read('said')).toBe('new\n');
  box.write('panel.cfg', config('new', ''));
  await screen.hides('watching');
});
