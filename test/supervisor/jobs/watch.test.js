import { renameSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { watchFiles } from '../../../src/supervisor/jobs/watch-files.ts';
import { FOREVER, supervisedProject } from '../project.js';

test('an ended job runs again, after what it waits for, until it is stopped', async () => {
  const box = supervisedProject({ 'src/a.c': '' });
  const first = box.connect();
  const watch = { dir: box.dir, globs: ['src/**/*.c'] };
  const job = await first.finish(
    box.button('Build', 'echo build >>runs'),
    box.button('Test', 'echo test >>runs', { watch, after: ['Build'] }),
  );
  expect(job).toMatchObject({ state: 'done', watching: true });
  await first.close();

  box.write('src/a.c', 'changed');
  await expect.poll(() => box.lines('runs')).toEqual(['build', 'test', 'build', 'test']);
  const second = box.connect();
  await second.stop([job.run]);
  expect(second.jobs().filter(({ watching }) => watching)).toEqual([]);
  await second.close();
  expect(box.processes()).toEqual([]);
});

test('a running service is restarted', async () => {
  const box = supervisedProject({ 'app.js': 'one' });
  const client = box.connect();
  const job = await client.launch(
    box.service('app', `cat app.js; ${FOREVER}`, { watch: { dir: box.dir, globs: ['*.js'] } }),
  );
  await box.logged(job, 'one');
  box.write('draft', 'two');
  renameSync(box.path('draft'), box.path('app.js'));
  await expect.poll(() => box.log(client.latest('app'))).toBe('two');
  expect(client.jobs()[0].state).toBe('stopped');
});

async function countChanges(globs) {
  const box = supervisedProject({ 'src/a.c': '', 'src/gen/b.c': '', 'node_modules/x/c.c': '', '.git/d.c': '' });
  const seen = { changes: 0, box };
  const events = { changed: () => (seen.changes += 1), trouble: (message) => expect.fail(message) };
  const watch = watchFiles({ dir: box.dir, globs }, events);
  onTestFinished(() => watch.close());
  await watch.ready;
  return seen;
}

test.each([
  ['src', 'src/gen/b.c'],
  ['./src/', 'src/new.c'],
  ['src/a.c', 'src/a.c'],
  ['later/**/*.{c,h}', 'later/deep/x.h'],
  ['node_modules/x/*.c', 'node_modules/x/c.c'],
  ['../home/*.rc', '../home/x.rc'],
  ['.env', '.env'],
])('%s sees a change of %s', async (glob, file) => {
  const seen = await countChanges([glob]);
  await expect
    .poll(
      () => {
        if (seen.changes === 0) seen.box.write(file, String(Math.random()));
        return seen.changes;
      },
      { interval: 300 },
    )
    .toBeGreaterThan(0);
});

test('other files, .git, node_modules and globs after ! are passed over', async () => {
  const seen = await countChanges(['**/*.c', '!src/gen']);
  let witnessed = 0;
  const witness = watchFiles({ dir: seen.box.dir, globs: ['*.txt'] }, { changed: () => (witnessed += 1) });
  onTestFinished(() => witness.close());
  await witness.ready;
  for (const file of ['src/gen/b.c', 'node_modules/x/c.c', '.git/d.c', 'src/a.o', 'last.txt'])
    seen.box.write(file, 'x');
  await expect.poll(() => witnessed).toBeGreaterThan(0);
  expect(seen.changes).toBe(0);
});
