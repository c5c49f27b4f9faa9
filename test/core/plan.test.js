import { expect, test } from 'vitest';
import { Scope } from '../../src/core/expansion/scope.ts';
import { planJobs } from '../../src/core/plan/plan.ts';
import { startOrder } from '../../src/core/plan/start-order.ts';
import { after, button, field, template } from './model.js';

const secret = field('token', 'hush', { type: 'secret' });
const launchOf = (job, ...fields) =>
  planJobs([button('b', 'use ${token}', job)], new Scope([secret, ...fields]))[0].launch;

test('dependencies come first, once each', () => {
  const db = button('db');
  const web = button('web', 'true', after(button('api', 'true', after(db)), db));
  expect(planJobs([web], new Scope([])).map((plan) => [plan.id, plan.after])).toEqual([
    ['db', []],
    ['api', ['db']],
    ['web', ['api', 'db']],
  ]);
});

test('a cycle of dependencies is named', () => {
  const first = button('a');
  Object.assign(first.action.job, after(button('b', 'true', after(first))));
  expect(() => startOrder([first])).toThrow('a -> b -> a');
});

test('a chain may be as long as a file', () => {
  const last = Array.from({ length: 30_000 }).reduce(
    (before, _, at) => button(`${at}`, '', after(before)),
    button('0'),
  );
  expect(startOrder([last])).toHaveLength(30_001);
});

test('a secret travels only in variables that are marked as such', () => {
  const { env, secrets, ...visible } = launchOf({ env: [{ name: 'AUTH', value: template('Bearer ${token}') }] });
  expect(JSON.stringify(visible)).not.toContain('hush');
  expect(secrets.map((name) => env[name])).toEqual(['hush', 'Bearer hush']);
});

test.each(['dir', 'host'])('a secret cannot be a %s', (key) => {
  expect(() => launchOf({ [key]: template('${token}') })).toThrow('a secret cannot be part of');
});

test.each(['-v', 'me@-v', 'two words', 'a;b'])('%j is not a host', (name) => {
  expect(() => launchOf({ host: template(name) })).toThrow('is not a host name');
});

test('a folder counts from the base here, and stays as written for another host', () => {
  const job = { baseDir: '/base', dir: template('sub'), host: template('${where}') };
  expect(launchOf(job, field('where')).dir).toBe('/base/sub');
  expect(launchOf(job, field('where', 'far')).remote).toEqual({ host: 'far', dir: 'sub' });
});
