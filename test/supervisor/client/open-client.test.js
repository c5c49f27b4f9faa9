import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { knownProjects } from '../../../src/supervisor/state/state-folder.ts';
import { storedJobs } from '../../../src/supervisor/state/stored-jobs.ts';
import { FOREVER, supervisedProject } from '../project.js';

test('looking and stopping start no supervisor and write nothing', async () => {
  const box = supervisedProject();
  const client = box.connect();
  await client.attach();
  await client.stopAll();
  expect(client.jobs()).toEqual([]);
  expect(box.processes()).toEqual([]);
  expect(existsSync(box.state)).toBe(false);
});

test('a job outlives its client, and the next one sees its earlier output', async () => {
  const box = supervisedProject();
  const first = box.connect();
  const job = await first.launch(box.button('ask', 'echo earlier; read line; echo "got $line"'));
  await first.close();

  const second = box.connect();
  const pane = second.pane(job.run);
  second.input(job.run, 'this\r');
  await expect.poll(pane.text).toMatch(/earlier.*got this/s);
});

test('with nothing to do the supervisor goes, and its runs can still be listed and viewed', async () => {
  const box = supervisedProject();
  const first = box.connect();
  const job = await first.finish(box.button('Build', 'echo built'));
  await first.close();
  expect(box.processes()).toEqual([]);
  expect(knownProjects(box.env)).toEqual([box.project]);
  expect(storedJobs(box.project, box.env)).toEqual([job]);

  const second = box.connect();
  expect(second.jobs()).toEqual([job]);
  await expect.poll(second.pane(job.run).text).toContain('built');
});

test('a supervisor with no client exits when its last job ends', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const { pid } = await client.launch(box.button('wait', FOREVER));
  await client.close();
  process.kill(pid, 'SIGTERM');
  await expect.poll(box.processes).toEqual([]);
  expect(storedJobs(box.project, box.env)).toMatchObject([{ state: 'failed', reason: 'killed by SIGTERM' }]);
});

test('a client notices a supervisor that another has started', async () => {
  const box = supervisedProject();
  const onlooker = box.connect();
  await onlooker.attach();
  const starter = box.connect();
  const job = await starter.launch(box.service('db', FOREVER));
  await expect.poll(() => onlooker.latest('db')?.state).toBe('running');
  await onlooker.stop([job.run]);
  await expect.poll(() => starter.latest('db').state).toBe('stopped');
});

test('a view searches through the supervisor', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const pane = client.pane((await client.finish(box.button('count', 'echo needle; seq 500'))).run);
  expect(await pane.search({ text: 'needle', direction: 'older' })).toBe(true);
  await expect.poll(pane.text).toContain('needle');
});

test('a request that makes no sense is refused, and the connection lives on', async () => {
  const box = supervisedProject();
  const client = box.connect();
  await expect(client.requestProvider('nothing', {})).rejects.toThrow('there is no readiness check called "nothing"');
  await expect(client.start(box.request([box.button('a', 'true')], { wanted: ['b'] }))).rejects.toThrow('b runs no');
  expect((await client.finish(box.button('a', 'true'))).state).toBe('done');
});
