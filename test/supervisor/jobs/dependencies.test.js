import { expect, test } from 'vitest';
import { FOREVER, supervisedProject, untilExists } from '../project.js';

const ready = { kind: 'log', target: '^up$' };

test('a job waits for services to be ready and buttons to succeed, which start side by side', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const plans = [
    box.service('db', `${untilExists('building')}; ${untilExists('go')}; touch db; echo up; ${FOREVER}`, { ready }),
    box.button('Build', `touch building; ${untilExists('db')}; touch built`),
    box.service('api', `test -e built && echo up && ${FOREVER}`, { after: ['db', 'Build'], ready }),
  ];
  const api = await client.launch(...plans);
  expect(api).toMatchObject({ state: 'waiting', reason: 'waiting for db and 1 more' });
  box.write('go', '');
  expect(await client.waitFor(api.run, 'settled')).toMatchObject({ state: 'ready' });

  expect((await client.launch(...plans)).run).toBe(api.run);
  expect(client.jobs()).toHaveLength(3);
  await client.restart(box.request(plans));
  expect(client.jobs().map(({ id }) => id)).toEqual(['db', 'Build', 'api', 'Build', 'api']);
});

test('a failed dependency blocks all that waits for it, and is named', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const web = await client.finish(
    box.button('Build', 'exit 2'),
    box.service('api', 'touch ran', { after: ['Build'], restart: 'always' }),
    box.service('web', 'touch ran', { after: ['api'] }),
  );
  expect(web).toMatchObject({ state: 'failed', exitCode: null, reason: 'not started: Build failed (exit 2)' });
  expect(box.log(web)).toBe('panel: not started: Build failed (exit 2)\r\n');
  expect(box.exists('ran')).toBe(false);
});

test('a dependency that is stopped blocks, and a waiting job can be stopped', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const db = box.service('db', FOREVER, { ready });
  const api = await client.launch(db, box.service('api', 'true', { after: ['db'] }));
  const web = await client.launch(db, box.service('web', 'true', { after: ['db'] }));
  await client.stop([web.run]);
  expect(client.latest('web').state).toBe('stopped');
  await client.stop([client.latest('db').run]);
  expect((await client.waitFor(api.run, 'ended')).reason).toBe('not started: db was stopped');
});

test('a dependency that restarts is waited for, but not for ever', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const retried = { ready, restart: 'on-failure' };
  const [lucky, unlucky] = await Promise.all([
    client.finish(
      box.service('flaky', `mkdir tried && exit 1; echo up; ${FOREVER}`, retried),
      box.button('lucky', 'true', { after: ['flaky'] }),
    ),
    client.finish(box.service('broken', 'exit 1', retried), box.button('unlucky', 'true', { after: ['broken'] })),
  ]);
  expect(lucky.state).toBe('done');
  expect(unlucky.reason).toBe('not started: broken keeps failing');
});

test('stopping goes in reverse, also across a button that has ended', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const service = (id, seconds, after) =>
    box.service(id, `trap 'sleep ${seconds}; echo ${id} >>order; exit' TERM; echo up; sleep 1000 & wait`, {
      ready,
      after,
    });
  const web = await client.launch(
    service('db', 0, []),
    box.button('Migrate', 'true', { after: ['db'] }),
    service('api', 0.1, ['Migrate']),
    service('web', 0.2, ['api']),
  );
  await client.waitFor(web.run, 'settled');
  await client.stopAll();
  expect(box.lines('order')).toEqual(['web', 'api', 'db']);
});

test('jobs with a start gap take turns', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const plans = ['a', 'b'].map((id) => box.service(id, FOREVER, { startGapMs: 1e6 }));
  await client.start(box.request(plans, { wanted: ['a', 'b'] }));
  await client.waitFor(client.latest('a').run, 'settled');
  await client.finish(box.button('no gap', 'true'));
  expect(client.latest('b')).toMatchObject({ state: 'waiting', reason: 'waiting for its turn to start' });
  await client.stopAll();
  expect(client.latest('b').state).toBe('stopped');
});

test('200 services start, become ready and stop', async () => {
  const box = supervisedProject();
  const client = box.connect();
  const plans = Array.from({ length: 200 }, (_, index) =>
    box.service(`s${index}`, `echo up; ${FOREVER}`, { ready, after: index < 50 ? [] : [`s${index - 50}`] }),
  );
  const started = await client.start(box.request(plans, { wanted: plans.map(({ id }) => id) }));
  const settled = await Promise.all(started.map(({ run }) => client.waitFor(run, 'settled')));
  expect(settled.filter(({ state }) => state === 'ready')).toHaveLength(200);
  await client.stopAll();
  expect(client.jobs().filter(({ state }) => state === 'stopped')).toHaveLength(200);
  expect(box.jobProcesses()).toEqual([]);
});
