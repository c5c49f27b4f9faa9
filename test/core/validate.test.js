import { expect, test } from 'vitest';
import { validate } from '../../src/core/validate.ts';
import { button, field, panelOf } from './model.js';

const problemsOf = (...entries) =>
  validate(panelOf(entries, [field('v')])).map(({ severity, message }) => `${severity}: ${message}`);

test.each(['sh -c "echo ${v}"', "bash -e -c 'echo ${v}'", 'eval ${v}', 'ssh far ls ${v}', 'sudo /bin/sh -c ${v}'])(
  '%s hands a value to a second shell',
  (script) => {
    expect(problemsOf(button('b', script))).toEqual([expect.stringMatching(/^warning: a field's value is handed to/)]);
  },
);

test.each([`sh -c 'echo "$1"' - \${v}`, './deploy.sh ${v}', 'eval true; echo ${v}'])('%s does not', (script) => {
  expect(problemsOf(button('b', script))).toEqual([]);
});

test('a quoted here-document cannot hold a field', () => {
  expect(problemsOf(button('b', "cat <<'E'\n${v}\nE"))).toEqual([expect.stringMatching(/^error: .*here-document/)]);
});

test('a reserved key is an error, and a repeated one a warning', () => {
  const keyed = (label, key) => button(label, 'true', {}, { key });
  expect(problemsOf(keyed('a', 'q'), keyed('b', 'b'), keyed('c', 'b'))).toEqual([
    'error: the key "q" cannot be taken',
    'warning: the key "b" already belongs to "b"',
  ]);
});
