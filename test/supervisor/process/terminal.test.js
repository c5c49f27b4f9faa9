import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FOREVER, supervisedProject } from '../project.js';

test('100 runs, ten at a time, lose no byte and no status', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const expected = `${Array.from({ length: 20_000 }, (_, index) => `${index + 1}\r\n`).join('')}LAST`;
  const lane = async (id) => {
    for (let count = 0; count < 10; count += 1) {
      const { run } = await client.launch(box.button(id, 'seq 20000; printf LAST; exit 3'));
      const pane = client.pane(run);
      const record = await client.waitFor(run, 'ended');
      expect(record).toMatchObject({ state: 'failed', exitCode: 3, pid: null });
      expect(box.log(record) === expected).toBe(true);
      await expect.poll(pane.text).toMatch(/20000\nLAST$/);
      pane.close();
    }
  };
  await Promise.all(Array.from({ length: 10 }, (_, index) => lane(`lane ${index}`)));
});

test('a job has a controlling terminal that follows the size of its view', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const job = await client.launch(box.button('size', 'while stty size </dev/tty; do read line; done'));
  await box.logged(job, '24 80');
  client.pane(job.run, { columns: 50, rows: 10 });
  client.input(job.run, '\r');
  await box.logged(job, '10 50');
});

test('typed keys reach the job, with whole characters erased, and Ctrl-C interrupts it', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const job = await client.launch(box.button('ask', `read name; echo "<$name>"; ${FOREVER}`));
  client.input(job.run, 'Zoë\x7fe\r');
  await box.logged(job, '<Zoe>');
  client.input(job.run, '\x03');
  expect(await client.waitFor(job.run, 'ended')).toMatchObject({ exitCode: 130, reason: 'killed by SIGINT' });
});

test('input that a job is not reading blocks nothing, and arrives whole later', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const script = 'stty raw -echo; echo raw; until [ -e go ]; do sleep 0.02; done; head -c 300000 | wc -c';
  const slow = await client.launch(box.button('slow', script));
  await box.logged(slow, 'raw');
  client.input(slow.run, 'x'.repeat(300_000));
  await client.finish(box.button('other', 'touch go'));
  await box.logged(slow, '300000');
});

test("a job gets the requester's environment, with a terminal type that fits", async () => {
  const box = supervisedProject();
  const client = box.connect({ ...box.env, ONLY_IN_SUPERVISOR: '1' });
  const plan = box.button('env', '', { launch: box.launch('env', { env: { DEV: 'own' } }) });
  const env = { ...box.env, CI: 'true', DEV: 'true', NODE_ENV: 'test', TERM: 'dumb', COLUMNS: '7' };
  const [job] = await client.start(box.request([plan], { env }));
  const variables = box.log(await client.waitFor(job.run, 'ended')).split('\r\n');
  expect(variables).toEqual(expect.arrayContaining(['CI=true', 'DEV=own', 'NODE_ENV=test', 'TERM=xterm-256color']));
  expect(variables.join()).not.toMatch(/COLUMNS|ONLY_IN_SUPERVISOR/);
});

test.runIf(process.platform === 'linux')("a job inherits no other job's terminal and no ignored signal", async () => {
  const box = supervisedProject();
  const client = box.connect();
  await client.launch(box.button('first', FOREVER));
  const log = box.log(await client.finish(box.button('second', 'ls -l /proc/$$/fd; grep SigIgn /proc/$$/status')));
  expect(log).not.toMatch(/ptmx|socket/);
  expect(new Set(log.match(/pts\/\d+/g)).size).toBe(1);
  expect(log).toMatch(/SigIgn:\s+0+\r/);
});

test('the alternate screen is reported', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const job = await client.launch(box.button('pager', 'printf "\\033[?1049h"; read key'));
  await expect.poll(() => client.latest('pager').fullScreen).toBe(true);
  client.input(job.run, '\r');
  expect((await client.waitFor(job.run, 'ended')).fullScreen).toBeUndefined();
});

test('a plan can ask for pipes', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const job = await client.finish(box.button('p', '[ -t 1 ] || echo out; echo err >/dev/stderr', { pipes: true }));
  expect(box.log(job)).toBe('out\r\nerr\r\n');
  expect(client.notices).toEqual([]);
});

test('without the pty addon jobs run on pipes, and that is said once', async () => {
  const box = supervisedProject({ 'no-addons.cjs': 'process.dlopen = () => { throw new Error("wrong machine"); };' });
  const client = box.connect({ ...box.env, NODE_OPTIONS: `--require ${box.path('no-addons.cjs')}` });
  for (const id of ['one', 'two']) {
    expect(box.log(await client.finish(box.button(id, '[ -t 1 ] || echo pipes')))).toBe('pipes\r\n');
  }
  expect(client.notices).toEqual([expect.stringContaining('jobs run on pipes')]);
});

test('failures get plain reasons', async () => {
  const box = supervisedProject({ 'plain.txt': 'text' });
  const client = box.connect();
  const outcome = async (script, more) => {
    const { state, exitCode, reason } = await client.finish(
      box.button('job', '', { launch: box.launch(script, more) }),
    );
    expect(state).toBe('failed');
    return [exitCode, reason];
  };
  expect(await outcome('no-such-program')).toEqual([127, 'command not found']);
  expect(await outcome('', { argv: ['no-such-program'] })).toEqual([127, 'command not found']);
  expect(await outcome('./plain.txt')).toEqual([126, 'the command is not executable']);
  expect(await outcome('kill -9 $$')).toEqual([137, 'killed by SIGKILL']);
  expect(box.log(client.latest('job'))).toBe('');
  expect(await outcome('true', { env: { A: 'a\0b' } })).toEqual([null, expect.stringContaining('NUL')]);
  expect(await outcome('true', { env: { A: 'a'.repeat(3e6) } })).toEqual([null, expect.stringContaining('too long')]);

  rmSync(box.dir, { recursive: true });
  expect(await outcome('true')).toEqual([null, `the folder ${box.dir} does not exist`]);
  expect(box.log(client.latest('job'))).toBe(`panel: the folder ${box.dir} does not exist\r\n`);
});
