import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseCfg } from '../../../src/grammars/cfg.ts';
import { expectSurvivesMutation } from '../../support/mutations.js';
import { repository, sandbox } from '../../support/sandbox.js';
import { problemsOf, read } from './read.js';

test.each([
  ['keeps quotes, # and ;', 'run = echo "a" # b; c  ', 'echo "a" # b; c'],
  ['goes on over deeper lines', 'run = a\n    b\n      c\nhelp = x', 'a\nb\n  c'],
  ['may start on the next line', 'run =\n\ta\n\n\tb\n\n', 'a\n\nb'],
  ['is not continued by a key at the same depth', '  run = a\n  help = b', 'a'],
  ['may hold a line like a section', 'run = a\n  [ -f x ]', 'a\n[ -f x ]'],
  ['goes on after a comment', 'run = a\n# note\n  ; note\n  b\n  # last', 'a\nb'],
  ['keeps the end of a case', 'run = case a in\n  a) b\n  ;;\n  esac', 'case a in\na) b\n;;\nesac'],
  ['keeps all of a here-document', 'run = cat <<E\n  # a\n  ; b\n  E', 'cat <<E\n# a\n; b\nE'],
])('a value %s', (_what, text, command) => {
  expect(read(`[button b]\n${text}`).panel.entries[0].command).toBe(command);
});

test('keys and kinds ignore case, and a name may hold brackets', () => {
  expect(read('TITLE=t\n[ BUTTON  a [b] ]\nRun=x').ids).toEqual(['a [b]']);
});

test('the tree has exact offsets', () => {
  const text = '  title =  A b \n\n  [button  X ]\n  run =\n    one\n    two  \nhelp =\n';
  const { settings, sections } = parseCfg(text);
  const [{ kind, name, settings: keys }] = sections;
  const ranges = [settings[0].key, settings[0].value, sections[0], kind, name, keys[0].value, keys[1].value];
  expect(ranges.map(({ start, end }) => text.slice(start, end))).toEqual([
    'title',
    'A b',
    '[button  X ]',
    'button',
    'X',
    'one\n    two',
    '',
  ]);
});

test('every bad line is reported, in order', () => {
  expect(problemsOf('[button a\nrunn = x\nhelp: y\n[buton b]\nrun = x\n[button c] # note\nrun = x')).toEqual([
    'panel.cfg:1: error: this section lacks its closing "]"',
    'panel.cfg:2: error: unknown key "runn" (did you mean "run"?)',
    'panel.cfg:3: error: expected "key = value" or a [section] (use "=", not ":")',
    'panel.cfg:4: error: unknown kind of section "buton" (did you mean "button"?)',
    'panel.cfg:6: error: there is text after the closing "]" (keys and comments need lines of their own)',
  ]);
});

test('a key that is swallowed by its indentation gets a warning', () => {
  expect(problemsOf('[button a]\nrun = x\n  help = y')).toEqual([
    expect.stringMatching(/:3: warning: .*part of "run"/),
  ]);
});

test('so does a section', () => {
  expect(problemsOf('[button a]\nrun = x\n  [button b]')).toEqual([
    expect.stringMatching(/:3: warning: .*part of "run"/),
  ]);
});

test.each([
  ['50,000', Array.from({ length: 50_001 }, (_, at) => `[label ${at}]\n`).join('')],
  ['50,000', `[field f]\nchoices = ${'a,'.repeat(50_001)}`],
  ['500,000', 'env=A=\n'.repeat(500_001)],
  ['100 KB', `[button a]\nrun = x\n${' y\n'.repeat(110_000)}`],
  ['64', `[button ${'a/'.repeat(100_000)}b]\nrun = x`],
  ['100 KB', `[button a]\nrun = ${'x'.repeat(200_000)}`],
  ['100 KB', `env = A=xx\n${'env = A=$A$A\n'.repeat(60)}`],
])('the limit of %s is enforced', (figure, text) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(`limit of ${figure}`)]);
});

test.each(['myproject.cfg', 'services.cfg'])('a mutated %s gives a panel or a diagnostic', (name) => {
  const box = sandbox();
  const original = readFileSync(join(repository, 'examples', name), 'utf8');
  const pieces = [...'[]=\n\t /\\,#;${}"x0', '${mode}', '\n  ', '[field ', '\ninclude = f'];
  expectSurvivesMutation(original, pieces, (text) => {
    box.write('f', text);
    box.open('f', { dialect: 'panel' });
  });
});
