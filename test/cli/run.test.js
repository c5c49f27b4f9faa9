import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repository, sandbox } from '../support/sandbox.js';
import { scriptOnTerminal } from './shell.js';

const project = (text) => sandbox({ 'panel.cfg': text });

test("it uses the caller's streams, and gives the command's status", async () => {
  const box = project('[button help]\nrun = cat; echo aside >&2; exit 7');
  expect(await box.panel(['run', 'help'], { input: 'in\n' })).toMatchObject({
    exitCode: 7,
    stdout: 'in\n',
    stderr: 'aside\n',
  });
  expect(box.exists('../state/panel')).toBe(false);
});

test('values arrive as they were given', async () => {
  const box = project(
    '[field a]\nlabel = The A\n[field t]\non = -v\n[field s]\ntype = secret\n[button -007]\nrun = printf "[%s]" ${a} ${t} ${s}',
  );
  const args = ['run', '--set', `the a="$(x)" = '1'`, '--set', 't=yes', '--set-env', 's=KEY', '--', '-007'];
  expect((await box.panel(args, { env: { KEY: 'hu sh' } })).stdout).toBe(`["$(x)" = '1'][-v][hu sh]`);
});

test.each([
  [['biuld'], 2, 'did you mean "Build"?'],
  [['build'], 2, 'tag is required'],
  [['build', '--set', 'tag=v2'], 2, 'tag: no such tag'],
  [['build', '--set', 'tga=v1'], 2, 'did you mean "tag"?'],
  [['build', '--set-env', 'tag=UNSET'], 2, '"UNSET" is not set'],
  [['lost'], 1, 'nowhere'],
])('run %j is refused', async (args, exitCode, message) => {
  const box = project(`[field tag]\nrequired = yes\ncheck = test \${tag} = v1 || { echo no such tag; false; }
[button Build]\nrun = echo \${tag}\n[button lost]\nrun = echo ran\ndir = nowhere`);
  expect(await box.panel(['run', ...args])).toMatchObject({
    exitCode,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

const ASKING = '[button first]\nrun = touch ran\nconfirm = Sure?\n[button second]\nrun = cat\nafter = first';

test("a dependency's question needs a terminal or --yes", async () => {
  const box = project(ASKING);
  expect(await box.panel(['run', 'second'], { input: 'y\n' })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(box.exists('ran')).toBe(false);
  expect((await box.panel(['run', 'second', '--yes'])).exitCode).toBe(0);
  expect(box.exists('ran')).toBe(true);
});

test('a question on a terminal takes no and yes, and leaves the input to the command', async () => {
  const box = project(ASKING);
  const terminal = scriptOnTerminal(box, 'panel run second; printf "first $? "; panel run second');
  await terminal.shows('Sure? [y/N]');
  terminal.type('n\r');
  await terminal.shows('first 1 Sure? [y/N]');
  expect(box.exists('ran')).toBe(false);
  terminal.type('y\r');
  await expect.poll(() => box.exists('ran')).toBe(true);
  terminal.type('typed\r\x04');
  await terminal.shows('typed\ntyped\nstatus 0');
});

test('--dry-run prints the commands, and runs not even a check', async () => {
  const box = project(
    `${ASKING}\n[field s]\ntype = secret\ncheck = touch ran\n[field v]\n[button c]\nrun = use \${s} \${v}\nafter = first`,
  );
  const result = await box.panel(['run', 'c', '--dry-run', '--set', 's=hush', '--set', 'v=a b']);
  expect(result).toMatchObject({ exitCode: 0, stdout: "touch ran\nuse ****** 'a b'\n" });
  expect(box.exists('ran')).toBe(false);
});

test('it stops the services that it started, and leaves those that were running', async () => {
  const box = project(
    '[service db]\nrun = echo >> starts; echo up; sleep 600\nready = log up\n[button b]\nrun = echo mine\nafter = db',
  );
  expect(await box.panel(['run', 'b'])).toMatchObject({ exitCode: 0, stdout: 'mine\n' });
  expect(box.processes()).toEqual([]);
  await box.panel(['start', 'db']);
  expect(await box.panel(['run', 'b'])).toMatchObject({ exitCode: 0, stdout: 'mine\n' });
  expect(box.read('starts')).toBe('\n\n');
  await expect.poll(() => box.processes().map(({ command }) => command)).toContain('sleep 600');
});

test('the example drives a real build', async () => {
  const box = sandbox();
  cpSync(`${repository}/examples`, box.dir, { recursive: true, filter: (path) => !path.endsWith('/build') });
  const sets = ['mode=release', 'jobs=3', 'greeting=Hi'].flatMap((each) => ['--set', each]);
  const { stdout, exitCode } = await box.panel(['run', 'Run', '-c', 'myproject.cfg', ...sets]);
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining('Hi, world! (release build)')]);
});

test('--set reaches a parameter that several recipes share', async () => {
  const box = sandbox({ justfile: 'a target:\n  echo a\n\nb target:\n  echo b\n' });
  const { stdout } = await box.panel(['run', 'b', '--set', 'target=web', '--dry-run']);
  expect(stdout).toMatch(/ b web\n$/);
});
