import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { logPath } from '../../../src/supervisor/state/state-folder.ts';
import { FOREVER, supervisedProject, untilExists } from '../project.js';

test('an entry has one run at a time, unless it is multiple', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const twice = async (plan) =>
    new Set((await Promise.all([plan, plan].map((p) => client.launch(p)))).map((r) => r.run));
  expect((await twice(box.button('one', FOREVER))).size).toBe(1);
  expect((await twice(box.button('many', FOREVER, { multiple: true }))).size).toBe(2);
});

test("restarts wait for the old run's clean-up, however many come at once", async () => {
  const box = supervisedProject();
  const client = box.connect();
  const script = `trap '${untilExists('go')}; echo down >>order; exit' TERM; echo up >>order; while :; do sleep 0.02; done`;
  const plan = box.service('api', script);
  const first = await client.launch(plan);
  await expect.poll(() => box.lines('order')).toEqual(['up']);
  const restarts = [client.restart(box.request([plan])), client.restart(box.request([plan]))];
  await expect.poll(() => client.jobs().length).toBe(3);
  box.write('go', '');
  await Promise.all(restarts);
  await expect.poll(() => box.lines('order')).toEqual(['up', 'down', 'up']);
  await expect.poll(() => client.latest('api')).toMatchObject({ state: 'running', superseded: false });
  expect(client.jobs()[0]).toMatchObject({ run: first.run, state: 'stopped', superseded: true });
});

test('the last five runs of an entry are kept, with the time of the last success', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const runs = [];
  for (let count = 0; count < 7; count += 1) runs.push(await client.finish(box.button('Build', `exit ${count}`)));
  expect(client.jobs().map(({ exitCode }) => exitCode)).toEqual([2, 3, 4, 5, 6]);
  expect(client.jobs().map(({ superseded }) => superseded)).toEqual([true, true, true, true, false]);
  expect(runs.filter(({ run }) => existsSync(logPath(box.project, run, box.env)))).toEqual(runs.slice(2));
  expect(runs[6].expectedMs).toBe(runs[0].endedAt - runs[0].startedAt);
});

test('text is kept as a finished run, and can be marked as seen', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const record = await client.record({ id: 'Help', label: 'Help' }, 'one\ntwo\n', 2);
  expect(client.jobs()).toMatchObject([{ state: 'failed', exitCode: 2, seen: false }]);
  expect(box.log(record)).toBe('one\r\ntwo\r\n');
  client.markSeen(record.run);
  await expect.poll(() => client.latest('Help').seen).toBe(true);
});

test('a crash loop slows down, shows its output meanwhile, and ends with a stop of any of its runs', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const reasons = new Set();
  client.onChange(() => client.latest('api')?.troubled && reasons.add(client.latest('api').reason));
  const first = await client.launch(box.service('api', 'echo boom; exit 1', { restart: 'on-failure' }));
  await expect.poll(() => reasons.size).toBeGreaterThanOrEqual(3);
  await client.stop([first.run]);
  expect([...reasons].slice(0, 3)).toEqual([0.25, 0.5, 1].map((seconds) => `exit 1; restarting after ${seconds} s`));
  expect(client.jobs()[2].restarts).toBe(2);
  expect(box.log(client.jobs()[2])).toBe('boom\r\n');
  expect(client.latest('api').state).toBe('stopped');
  await client.close();
  expect(box.processes()).toEqual([]);
});

test('only "always" restarts after a clean exit, also with no client attached', async () => {
  const box = supervisedProject();
  const client = box.connect();
  await client.finish(box.service('once', 'echo run >>once', { restart: 'on-failure' }));
  await client.launch(box.service('again', 'echo run >>again', { restart: 'always' }));
  await client.close();
  await expect.poll(() => box.lines('again').length).toBeGreaterThan(2);
  expect(box.lines('once')).toEqual(['run']);
});

test('hooks run when a service is ready and when it has gone, and a failing one is told', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const job = await client.launch(
    box.service('db', `echo up; ${FOREVER}`, {
      ready: { kind: 'log', target: 'up' },
      onReady: box.launch('echo ready >>hooks; echo no luck >&2; exit 4'),
      onExit: box.launch('sleep 0.1; echo "exit $PANEL_EXIT_CODE" >>hooks'),
    }),
  );
  await expect.poll(() => client.notices).toEqual(['on-ready of db failed with status 4: no luck']);
  await client.stop([job.run]);
  expect(box.lines('hooks')).toEqual(['ready', 'exit 143']);
  expect(box.log(job)).toBe('up\r\n');
});
