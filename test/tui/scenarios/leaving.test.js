import { expect, test } from 'vitest';
import { panelBin, sandbox } from '../../support/sandbox.js';
import { jobsOf, scenario, until } from '../../support/scenario.js';
import { keys, openPanel, openTerminal } from '../../support/terminal.js';

const CONFIG = `[button Other]\nrun = true\n[button Long]\nrun = echo before$((1+1)); ${until('go')}; echo after$((1+1))\n`;

test.each([
  ['the terminal closes', (screen) => screen.hangUp(), 129],
  ['the screen is killed', (screen) => process.kill(screen.pid, 'SIGKILL'), 137],
  ['the user detaches', (screen) => screen.type('qd'), 0],
])('when %s the job goes on, and the next panel shows it', async (_name, leave, status) => {
  const { box, screen } = await scenario(CONFIG);
  screen.type('j', keys.enter);
  await screen.shows('│ before2');
  leave(screen);
  expect(await screen.exits()).toBe(status);
  expect(await jobsOf(box)).toMatchObject([{ id: 'Long', state: 'running' }]);

  const again = await openPanel(box);
  await again.shows(/│ before2[\s\S]*Long +running/);
  box.write('go', '');
  await again.shows(/│ after2[\s\S]*Long +done/);
});

test('a job that ended while nobody was there is shown on return', async () => {
  const { box, screen } = await scenario(CONFIG);
  screen.type('j', keys.enter, 'qd');
  await screen.exits();
  box.write('go', '');
  await expect.poll(box.processes).toEqual([]);
  await (await openPanel(box)).shows(/│ before2[\s\S]*│ after2/);
});

test('detaching names the jobs that are left, and stopping them prints nothing', async () => {
  const { box, screen } = await scenario(CONFIG);
  screen.type('j', keys.enter, 'qd');
  await screen.shows('panel: 1 job is still running: Long; the same command brings you back');
  await screen.exits();
  const again = await openPanel(box);
  again.type('qs');
  await again.exits();
  await again.hides('still running');
});

test('an unseen failure of an entry that has left the config does not take the focus', async () => {
  const box = sandbox({ 'panel.cfg': '[button Old]\nrun = false\n' });
  await box.panel(['start', 'Old', '--wait']);
  box.write('panel.cfg', '[field who]\n[button Greet]\nrun = echo ${who}\n');
  const screen = await openPanel(box);
  await screen.shows('!✗ Old');
  screen.type(keys.enter);
  await screen.shows('▸ who');
});

test('two panels on one project see and stop the same job', async () => {
  const { box, screen } = await scenario(CONFIG);
  const second = await openPanel(box);
  screen.type('j', keys.enter);
  await second.shows('1 running');
  second.type('j');
  await second.shows('│ before2');
  second.type('x');
  await screen.shows(/Long +stopped/);
});

async function fromShell(config) {
  const box = sandbox({ 'panel.cfg': config });
  const screen = openTerminal(box, ['/bin/sh', '-i'], { env: { PS1: 'ready> ' } });
  await screen.shows('ready>');
  screen.type(`stty -g > before; '${process.execPath}' '${panelBin}'\r`);
  await screen.shows('Commands');
  return { box, screen };
}

async function expectRestored(box, screen) {
  await screen.hides('Commands');
  screen.type('stty -g > after; echo checked$?\r');
  await screen.shows('checked0');
  expect(box.read('after')).toBe(box.read('before'));
  expect(screen.emulator.modes).toMatchObject({
    bracketedPasteMode: false,
    mouseTrackingMode: 'none',
    wraparoundMode: true,
  });
}

test.each(['SIGTERM', 'SIGINT', 'SIGHUP'])('%s restores the terminal', async (signal) => {
  const { box, screen } = await fromShell(CONFIG);
  process.kill(box.processes().find(({ command }) => command.includes('panel.js')).pid, signal);
  await expect.poll(() => box.processes().some(({ command }) => command.includes('panel.js'))).toBe(false);
  await expectRestored(box, screen);
});

test('Ctrl-Z restores the terminal, and fg brings the panel back', async () => {
  const { box, screen } = await fromShell(CONFIG);
  screen.type(keys.ctrl('z'));
  await screen.shows('Stopped');
  await expectRestored(box, screen);
  screen.type('fg\r');
  await screen.shows('▸ Other');
  screen.type('j');
  await screen.shows('▸ Long');
});

test('a resize while the panel is suspended is seen at fg', async () => {
  const { screen } = await fromShell(CONFIG);
  screen.type(keys.ctrl('z'));
  await screen.shows('Stopped');
  screen.resize(150, 45);
  screen.type('fg\r');
  await screen.shows(/^[╭│╰].{148}[╮│╯]$/m);
});

test('a hang-up while a program has the whole terminal leaves nothing behind', async () => {
  const { box, screen } = await scenario(
    `[button Own]\nrun = trap '' HUP TERM; echo mine$?; sleep 600\nterminal = yes\nstop-timeout = 200ms\n`,
  );
  screen.type(keys.enter);
  await screen.shows(/^mine0/m);
  screen.hangUp();
  await screen.exits();
  await expect.poll(box.processes).toEqual([]);
});
