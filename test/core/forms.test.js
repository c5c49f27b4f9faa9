import { expect, test } from 'vitest';
import { Scope } from '../../src/core/expansion/scope.ts';
import { checkFields, fieldErrors, valueMeant } from '../../src/core/forms/field-errors.ts';
import { formFields } from '../../src/core/forms/form-fields.ts';
import { after, button, field, panelOf, shellCommand } from './model.js';

const choices = [
  { value: '', label: 'off' },
  { value: '-v', label: 'on' },
];

test.each([
  [{ required: true }, '', 'is required'],
  [{ match: 'a|b' }, 'ab', 'must match a|b'],
  [{ match: 'a|b' }, '', undefined],
  [{ type: 'number' }, '-1.5', undefined],
  [{ type: 'number' }, '0x10', 'must be a number'],
  [{ choices }, 'x', 'must be one of: off, -v'],
  [{ choices, other: true }, 'x', undefined],
])('%j with %j', (rules, value, problem) => {
  const fields = [field('f', value, rules)];
  expect(fieldErrors(fields, new Scope(fields)).get('f')).toBe(problem);
});

test('a toggle takes yes and no', () => {
  const toggle = field('f', '', { type: 'toggle', choices });
  expect(['yes', 'OFF', '-v'].map((text) => valueMeant(toggle, text))).toEqual(['-v', '', '-v']);
});

test('a failed check gives its last line, unless that might show a secret', async () => {
  const fields = [
    field('a', 'x', { check: shellCommand('try ${a}') }),
    field('b', 'hush', { type: 'secret', check: shellCommand('try ${b}') }),
  ];
  const errors = await checkFields(fields, new Scope(fields), async () => ({
    status: 1,
    stdout: '',
    stderr: '1\n2\n',
  }));
  expect([...errors.values()]).toEqual(['2', 'fails its check: try ******']);
});

test('a form holds what the entry, its dependencies and their fields refer to', () => {
  const fields = [field('a'), field('b', '${a}', { hidden: true }), field('c'), field('unused')];
  const entry = button('x', 'echo ${c}', after(button('y', 'echo ${b}')));
  expect(formFields(entry, panelOf([entry], fields), new Scope(fields)).map(({ name }) => name)).toEqual(['a', 'c']);
});
