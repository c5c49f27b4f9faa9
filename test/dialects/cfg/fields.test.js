import { expect, test } from 'vitest';
import { problemsOf, read } from './read.js';

const using = (keys) => read(`[button b]\nrun = use \${f} \${HOME}\n[field f]\n${keys}`);

test.each([
  ['', 'text', ''],
  ['choices = a b, c', 'choice', "'a b'"],
  ['choices = a, b\ndefault = b', 'choice', 'b'],
  ['choices = a\nother = yes\ndefault = z', 'choice', 'z'],
  ['choices-from = ls', 'choice', ''],
  ['type = toggle', 'toggle', ''],
  ['type = toggle\ndefault = yes', 'toggle', 'true'],
  ['on = -v\noff = -q', 'toggle', '-q'],
  ['on = -v\ndefault = on', 'toggle', '-v'],
  ['type = number\ndefault = 2', 'number', '2'],
  ['type = path\ndefault = ${g}/bin\n[field g]\ndefault = /usr', 'path', '/usr/bin'],
  ['type = secret\ndefault = hush', 'secret', '******'],
  ['words = yes\ndefault = -a "b c"', 'text', "-a 'b c'"],
])('%j is a %s that gives %j', (keys, type, words) => {
  const { panel, plan } = using(keys);
  expect([panel.fields[0].type, plan('b').launch.preview]).toEqual([type, `use ${words} \${HOME}`]);
});

test('references work outside the command', () => {
  const { plan } = read('[field f]\n[button b]\nrun = x\nhost = ${f}\ndir = d/${f}\nenv = E=<${f}>');
  expect(plan('b', { f: 'far' }).launch).toMatchObject({ remote: { host: 'far', dir: 'd/far' }, env: { E: '<far>' } });
});

test.each([
  ['[field a b]', '1: error: "a b" cannot be a field\'s name'],
  ['[field f]\n[field f]', '2: error: the field "f" is declared twice'],
  ['[field f]\ntype = choice', '1: error: the field "f" has nothing to choose from'],
  ['[field f]\ntype = text\non = x', '3: error: a text field takes no "on"'],
  ['[field f]\nchoices = a\ndefault = b', '3: error: the default must be one of: a'],
  ['[field f]\ntype = number\ndefault = x', '3: error: the default must be a number'],
  ['[field f]\ntype = toggle\ndefault = x', '3: error: the default must be yes or no'],
  ['[field f]\nmatch = [', '2: error: this is not a regular expression'],
  ['[field a]\ndefault = ${b}\n[field b]\ndefault = ${a}', '2: error: references form a cycle: a -> b -> a'],
  ['[field mode]\n[button b]\nrun = x ${mdoe}', '3: warning: no field is called "mdoe"'],
])('%j is reported', (text, problem) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(`panel.cfg:${problem}`)]);
});

test("a script's own variable is not taken for a misspelt field", () => {
  expect(problemsOf('[field mode]\n[button b]\nrun = for node in a; do echo ${node}; done')).toEqual([]);
});
