import { execa } from 'execa';
import { expect, test } from 'vitest';
import { Scope } from '../../src/core/expansion/scope.ts';
import { planLaunch } from '../../src/core/plan/launch.ts';
import { nestingJobs } from '../../src/dialects/nested-panels.ts';
import { sandbox } from '../support/sandbox.js';

function planned(command, { oneshot, cwd = '/', env = {} } = {}) {
  const job = nestingJobs({ cwd, env }, oneshot)(command);
  const launch = planLaunch(job, new Scope([]));
  return { ...launch, script: launch.argv.at(-1), multiple: job.multiple };
}

test.each([
  ['make &', 'make'],
  ['a; b& \n', 'a; b'],
  ['a & b 2>&1 &', 'a & b 2>&1'],
  ['find . -exec ls {} \\; &', 'find . -exec ls {} \\;'],
  ['echo \\  &', 'echo \\  '],
])('%j runs as %j, as often as it is pressed', (command, script) => {
  expect(planned(command)).toMatchObject({ script, multiple: true });
});

test.each(['make', 'a &&', 'echo \\&', 'echo "a &', 'make # later &', 'a & b'])('%j has no last &', (command) => {
  expect(planned(command)).toMatchObject({ script: command, multiple: false });
});

test('under oneshot the & stays, except on a nested panel', () => {
  expect(planned('make &', { oneshot: true }).script).toBe('make &');
  expect(planned('cd a; xcmdpanel -boxed &', { oneshot: true }).script).toBe('cd a; xcmdpanel -boxed');
});

test('PATH does not grow with each level', () => {
  const outer = planned('a', { env: { PATH: '/bin' } }).env;
  expect(outer.PATH).toMatch(/libexec:\/bin$/);
  expect(planned('a', { env: outer }).env.PATH).toBe(outer.PATH);
});

test.each([
  ['xcmdpanel "inner x" &', 'From xcmdpanel'],
  ['exec mbuttons -b1 inner.menu', 'From mbuttons'],
  ['/bin/sh script', 'From mbuttons'],
])('%j reaches panel, with no node on PATH', async (command, label) => {
  const box = sandbox({
    'inner x': '(From xcmdpanel) (true)',
    'inner.menu': '"From mbuttons" true',
    script: 'mbuttons inner.menu & wait',
  });
  const { argv, env } = planned(command, { cwd: box.dir, env: { PATH: '/nowhere' } });
  // Detached, it has no terminal, so the inner panel prints its list.
  const options = { cwd: box.dir, env: { ...box.env, ...env }, extendEnv: false, detached: true, stdin: 'ignore' };
  expect((await execa(argv[0], argv.slice(1), options)).stdout).toContain(label);
});
