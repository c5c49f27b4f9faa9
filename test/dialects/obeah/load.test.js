import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { obeah } from '../../../src/dialects/obeah/index.ts';
import { launchClassic } from '../../support/launch-classic.js';
import { expectSurvivesMutation } from '../../support/mutations.js';
import { repository, sandbox } from '../../support/sandbox.js';
import { button, FORM, openForm } from './open-form.js';

const example = readFileSync(`${repository}/examples/obeah/configure.in`, 'utf8');
const labels = (items) => items.map((item) => item.label);
const shown = ({ fields }) => labels(fields.filter((field) => !field.hidden));

test('reads fields, references, buttons and help', () => {
  const form = openForm(`${FORM}set help(f1) {Where %p goes; %p!}\nset delete(!clear) 0\n${button('ob_runMake all')}`);
  expect(form.document).toMatchObject({ dialect: 'obeah', diagnostics: [], panel: { title: 'frob', layout: 'form' } });
  expect(form.panel.fields).toMatchObject([
    { name: 'PREFIX', hidden: false },
    { name: 'BINDIR', help: 'Where frob goes; frob!' },
    { name: 'INSTALL', hidden: true },
  ]);
  expect(labels(form.panel.entries)).toEqual(['Quit', 'Reset', 'Verify', 'Save', 'Install', 'Go']);
  expect(form.panel.controls).toMatchObject([{ label: 'Help', action: { kind: 'toggle-help' } }]);
  form.type('Prefix', '${Installer} & \\1');
  expect(form.expanded('Binary directory')).toBe('install -c & \\1/bin');
});

test('orders fields by forder, or else by the text of their keys', () => {
  const text = 'set obeah(program) p\nset label(f2) two\nset label(f10) ten\nset label(f1) one\n';
  expect(shown(openForm(text).panel)).toEqual(['one', 'ten', 'two']);
  const { panel } = openForm(`${text}set obeah(forder) {f2 f1}`);
  expect(shown(panel)).toEqual(['two', 'one']);
  expect(panel.fields[2]).toMatchObject({ label: 'ten', hidden: true });
});

test('a make variable that could mean another field does not name its own', () => {
  const form = openForm(`${FORM}set label(f0) Root\nset label(f1) Prefix\nset config(f1) x`);
  expect(form.panel.fields.map((field) => field.name)).toEqual(['f0', 'BINDIR', 'INSTALL']);
  expect(form.expanded('prefix')).toBe('x');
});

test.each([
  ['set config(f0) x', 'obeah(program) is not set'],
  [`${FORM}set config(f1) {\${Prefx}}`, 'no field is labelled "Prefx", but "Binary directory" refers to it'],
  [`${FORM}set default(f0) x\nset config(f0) {\${Binary directory}}`, 'Prefix -> Binary directory -> Prefix'],
  [`${FORM}set help(f0) {oops`, 'missing close-brace'],
  [`${FORM}set obeah(forder) "f0 {"`, 'not a list'],
])('refuses a bad file, case %#', (text, message) => expect(() => openForm(text)).toThrow(message));

test('refuses references that double, and too many fields', () => {
  const lines = (count, line) => FORM + Array.from({ length: count }, (_, n) => line(n + 2)).join('\n');
  expect(() =>
    openForm(`${lines(40, (n) => `set config(f${n}) {\${f${n + 1}}\${f${n + 1}}}`)}\nset config(f42) x`),
  ).toThrow('limit of 100 KB');
  expect(() => openForm(lines(50_000, (n) => `set config(f${n}) x`))).toThrow('limit of 50,000');
});

test('opening runs nothing, and warns of what it skipped or ignores', () => {
  const { box, document } = openForm(`${FORM}exec touch a\nset config(f0) [exec touch b]\nset obeah(cfFile) ../other`);
  expect(document.diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'warning', 'warning']);
  expect(box.exists('a') || box.exists('b')).toBe(false);
});

test.each([
  ['CRLF and a mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['CR and UTF-16', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'utf16le')],
  ['non-breaking indentation', (text) => `\n\n${text.replace(/^/gm, '\u00a0\t').trimEnd()}`],
  ['a DOS end mark', (text) => `${text}\x1a{`],
])('the example reads the same with %s', (_, resave) => {
  const summary = ({ panel, values, document }) => [labels(panel.entries), shown(panel), values, document.diagnostics];
  expect(summary(openForm(resave(example)))).toEqual(summary(openForm(example)));
});

test("autoconf's configure.in is no form", () => {
  expect(obeah.resemblance({ text: 'AC_INIT(frob.c)\nset config(x) 1\nAC_OUTPUT(Makefile)\n' })).toBe(0);
});

test('a mutated file gives a panel or a PanelError', () => {
  const box = sandbox();
  const pieces = [...'{}[]"\\$();#\n ', '${Prefix}', '{*}', '\\U', 'proc ', '\x1a'];
  expectSurvivesMutation(example, pieces, (text) => {
    box.write('form', text);
    box.open('form', { dialect: 'obeah' });
  });
});

test('the classic command line', async () => {
  const box = sandbox({ other: FORM });
  const launch = (...args) => launchClassic(obeah, box, args);
  await expect(launch()).rejects.toThrow('cannot read configure.in');
  await expect(launch('-x')).rejects.toThrow('unknown option "-x"');
  expect(await launch('-c')).toEqual({ kind: 'edit', file: box.path('configure.in') });
  expect(await launch('other')).toMatchObject({ kind: 'open', panel: { title: 'frob' } });
  expect(await launch('other', '-C')).toEqual({ kind: 'edit', file: box.path('other') });
});
