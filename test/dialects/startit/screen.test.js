import { expect, test } from 'vitest';
import { startFacilitator } from '../../oaa/facilitator.js';
import { sandbox } from '../../support/sandbox.js';
import { keys, openPanel } from '../../support/terminal.js';
import { block } from './config.js';

const CONFIG = `projectlist day night
${block('Mail', 'projects day', 'oaaname mail', 'appline sleep 600', 'onready up', 'ondisconnect down')}
${block('Backup', 'projects night', 'appline touch backed-up')}`;

const [RED, GREEN, YELLOW] = [1, 2, 3];

async function open(...flags) {
  const facilitator = await startFacilitator();
  const box = sandbox({ 'demo.config': CONFIG });
  const address = ['-oaa_host', '127.0.0.1', '-oaa_port', String(facilitator.port)];
  return { facilitator, box, screen: await openPanel(box, ['startit', ...address, ...flags, 'demo.config']) };
}

/** The colour of the mark in front of a process. */
function lightOf(screen, label) {
  const marked = new RegExp(`[^\\s▸│] ${label} +(starting|ready|lost)`);
  const y = screen.lines().findIndex((line) => marked.test(line));
  return y === -1 ? undefined : screen.cell({ x: screen.lines()[y].search(marked), y }).getFgColor();
}

test("an agent's light is yellow, then green, then red", async () => {
  const { facilitator, screen, box } = await open('-autostart', '-autoconnect');
  await expect.poll(() => lightOf(screen, 'Mail')).toBe(YELLOW);
  facilitator.agents.set('mail', 'ready');
  await expect.poll(() => lightOf(screen, 'Mail')).toBe(GREEN);
  facilitator.agents.delete('mail');
  await expect.poll(() => lightOf(screen, 'Mail')).toBe(RED);
  await expect.poll(() => facilitator.broadcasts).toEqual(['up', 'down']);
  expect(box.exists('backed-up')).toBe(false);
});

test('Connect joins the facilitator, and its death is a status', async () => {
  const { facilitator, screen } = await open();
  await screen.shows('Connect');
  expect(facilitator.connections).toBe(0);
  screen.click('Connect');
  await expect.poll(() => facilitator.agents.get('panel')).toBe('ready');
  await facilitator.stop();
  await screen.shows(/(lost|no) facilitator/);
});

test('Start starts the project that is shown', async () => {
  const { screen, box } = await open();
  await screen.shows('Mail');
  screen.type('p');
  await screen.shows('Global');
  screen.type(keys.down, keys.enter);
  await screen.hides('Mail');
  screen.type('S');
  await expect.poll(() => box.exists('backed-up')).toBe(true);
  expect(screen.text()).not.toContain('Mail');
});
