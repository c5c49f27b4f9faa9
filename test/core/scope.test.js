import { expect, test } from 'vitest';
import { Scope } from '../../src/core/expansion/scope.ts';
import { field } from './model.js';

const chain = (length, first, link) => [
  field('f0', first),
  ...Array.from({ length }, (_, at) => field(`f${at + 1}`, link(`\${f${at}}`))),
];

test('a default follows the fields that it refers to', () => {
  const fields = [field('base', '/usr'), field('bin', '${base}/bin')];
  expect(new Scope(fields).value('bin').text).toBe('/usr/bin');
  expect(new Scope(fields, new Map([['base', '/opt']])).value('bin').text).toBe('/opt/bin');
});

test('a typed value is not searched for references', () => {
  expect(new Scope([field('a'), field('b', 'x')], new Map([['a', '${b}']])).value('a').text).toBe('${b}');
});

test('a cycle is named', () => {
  const scope = new Scope([field('a', '${b}'), field('b', '${c}'), field('c', '${b}')]);
  expect(() => scope.value('a')).toThrow('references form a cycle: b -> c -> b');
});

test('references may be 64 deep, in whatever order they are expanded', () => {
  const fields = chain(65, 'x', (previous) => previous);
  expect(() => new Scope(fields).value('f65')).toThrow('limit of 64');
  const scope = new Scope(fields);
  expect(scope.value('f64').text).toBe('x');
  expect(() => scope.value('f65')).toThrow('limit of 64');
});

test('a very long chain does not overflow the stack', () => {
  expect(() => new Scope(chain(20_000, 'x', (previous) => previous)).value('f20000')).toThrow('limit of 64');
});

test('references that double at each step meet the size limit', () => {
  expect(() => new Scope(chain(60, 'x', (previous) => previous + previous)).value('f60')).toThrow('limit of 100 KB');
});

test('doubling nothing ends too', () => {
  expect(new Scope(chain(60, '', (previous) => previous + previous)).value('f60').text).toBe('');
});

test('the size limit counts bytes', () => {
  const sized = (text) => () => new Scope([field('a', text)]).value('a');
  expect(sized('x'.repeat(102_400))).not.toThrow();
  expect(sized('é'.repeat(51_201))).toThrow('limit of 100 KB');
});

test('a secret stays masked inside other values', () => {
  const scope = new Scope([field('token', 'hush', { type: 'secret' }), field('url', 'x:${token}@y')]);
  expect(scope.value('url')).toMatchObject({ text: 'x:hush@y', shown: 'x:******@y', secret: true });
});
