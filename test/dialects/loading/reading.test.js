import { cpSync, mkdirSync, readdirSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { panelAsJson } from '../../../src/cli/output/panel-json.ts';
import { decode, encode } from '../../../src/dialects/loading/decode.ts';
import { repository, sandbox } from '../../support/sandbox.js';

const CLEAN = 'title = Café\n\n[button Déjà vu]\nrun = echo one\n  echo two\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

const savedAs = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
  'Latin-1': (text) => Buffer.from(text, /^[\0-\xff]*$/.test(text) ? 'latin1' : 'utf8'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no last newline': (text) => Buffer.from(text.trimEnd()),
  'leading blank lines': (text) => Buffer.from(`\n\n${text}`),
  'non-breaking indentation': (text) => Buffer.from(text.replace(/^ +/gm, (indent) => '\u00a0'.repeat(indent.length))),
};

/** Each with its listing. The examples' other files, such as sources, do not open. */
function panelFilesIn(box) {
  return readdirSync(box.dir, { recursive: true }).flatMap((name) => {
    try {
      return [[name, panelAsJson(box.open(name))]];
    } catch {
      return [];
    }
  });
}

describe.each(Object.entries(savedAs))('a file saved with %s', (_form, save) => {
  test('gives the same panel', () => {
    const box = sandbox({ 'mes fichiers/é.cfg': save(CLEAN) });
    expect(panelAsJson(box.open('mes fichiers/é.cfg'))).toMatchObject({
      title: 'Café',
      entries: [{ label: 'Déjà vu', command: 'echo one\necho two' }],
    });
  });

  test('gives the same panel for every example', () => {
    const box = sandbox();
    cpSync(`${repository}/examples`, box.dir, { recursive: true });
    const examples = panelFilesIn(box);
    expect(examples.length).toBeGreaterThan(5);
    for (const [name, clean] of examples) {
      box.write(name, save(box.read(name)));
      expect(panelAsJson(box.open(name)), name).toEqual(clean);
    }
  });

  test('encodes back to the same bytes', () => {
    const { text, encoding } = decode(save(CLEAN), 'f');
    expect(encode(text, encoding)).toEqual(save(CLEAN));
  });
});

test('Windows-1252 has its own punctuation, and refuses what it lacks', () => {
  const { text, encoding } = decode(Buffer.from([0x93, 0x80, 0x94]), 'f');
  expect(text).toBe('“€”');
  expect(() => encode('日', encoding)).toThrow('Windows-1252');
});

test.each([
  ['empty', '', 'f is empty'],
  ['blank', ' \n\n', 'f is empty'],
  ['binary', Buffer.from(Array.from({ length: 512 }, (_, at) => (at * 37) % 256)), 'f is a binary file'],
  ['cut UTF-16', utf16(`\ufeff${CLEAN}`).subarray(0, -1), 'ends in the middle of a character'],
  [
    'prose',
    'Dear all,\n\nThe build is green again, and we can ship on Monday.\nThank you for waiting.\n',
    'not in any dialect',
  ],
  ['YAML', 'name: CI\non: push\njobs:\n  test:\n    steps:\n      - run: make test\n', 'not in any dialect'],
  ['JSON', '{\n  "name": "shop",\n  "private": true\n}\n', 'not in any dialect'],
  ['another INI', '[Unit]\nDescription=A daemon\n\n[Service]\nExecStart=/bin/true\n', 'not in any dialect'],
])('a file that is %s is called that', (_what, content, message) => {
  expect(() => sandbox({ f: content }).open('f')).toThrow(message);
});

test('a folder, a missing file and an unknown dialect are named', () => {
  const box = sandbox({ f: CLEAN });
  mkdirSync(box.path('sub'));
  expect(() => box.open('sub')).toThrow('sub is a folder');
  expect(() => box.open('gone')).toThrow('cannot read gone: no such file or directory');
  expect(() => box.open('f', { dialect: 'ini' })).toThrow('unknown dialect "ini"');
});

test('a file past 8 MB is refused', () => {
  const box = sandbox({ f: CLEAN });
  truncateSync(box.path('f'), 8 * 1024 * 1024 + 1);
  expect(() => box.open('f')).toThrow('limit of 8 MB');
});

test('a reload reads the file again', () => {
  const box = sandbox({ f: CLEAN });
  const document = box.open('f');
  box.write('f', 'title = New');
  expect([document.panel.title, document.reload().panel.title]).toEqual(['Café', 'New']);
});
