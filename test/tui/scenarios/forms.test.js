import { execa } from 'execa';
import { expect, test } from 'vitest';
import { scenario } from '../../support/scenario.js';
import { keys, openPanel } from '../../support/terminal.js';

const CONFIG = `
[field name]
required = yes
[field mode]
choices = debug, release
[field loud]
type = toggle
[button First]
run = true
[button Greet]
run = printf '<%s>' \${name} \${mode} \${loud} | tee said
`;

test('keys in one chunk act one by one, also across the opening of a form', async () => {
  const { box, screen } = await scenario(CONFIG);
  screen.type('j', keys.enter, 'q $(x); j', keys.backspace, 'k', keys.tab, keys.right, keys.tab, ' ', keys.enter, 'k');
  await screen.shows(/▸ First[\s\S]*Greet +done/);
  expect(box.read('said')).toBe('<q $(x); k><release><true>');
});

test('a paste never submits, and never acts as keys', async () => {
  const { box, screen } = await scenario(CONFIG);
  screen.type(keys.paste('\rq'), 'j', keys.enter, keys.paste('two\rlines\r'), '!');
  await screen.shows("'two lines!' debug");
  expect(screen.text()).toContain('esc cancel');
  expect(box.exists('said')).toBe(false);
});

test('errors stand by their fields, r skips the form, and values are remembered', async () => {
  const { box, screen } = await scenario(CONFIG);
  screen.type('j', keys.enter, keys.tab, keys.enter);
  await screen.shows(/▸ name\*.*\n.*✗ is required/);
  screen.type('Ada', keys.enter);
  await screen.shows(/<Ada><debug>[\s\S]*Greet +done/);
  screen.type('r', '[');
  await screen.shows('run 1 of 2');
  screen.type('q', 'd');
  await screen.exits();

  const again = await openPanel(box);
  again.type('G', 'o');
  await again.shows(/name\* +Ada/);
});

test('Esc keeps nothing, and o keeps values without running', async () => {
  const { box, screen } = await scenario(CONFIG);
  screen.type('j', keys.enter, 'lost', keys.escape, 'o', 'kept', keys.enter);
  await screen.shows("$ printf '<%s>' kept debug");
  expect(box.exists('said')).toBe(false);
});

test('a secret reaches the job, and is never shown or stored', async () => {
  const { box, screen } = await scenario(
    '[field token]\ntype = secret\n[button Use]\nrun = printf %s ${token} > got\n',
  );
  screen.type(keys.enter, 'hunter2');
  await screen.shows('•••••••');
  screen.type(keys.enter);
  await screen.shows(/Use +done/);
  expect(box.read('got')).toBe('hunter2');
  screen.type('q');
  await screen.exits();
  expect(screen.bytes).not.toContain('hunter');
  expect((await execa('grep', ['-r', 'hunter2', box.env.XDG_STATE_HOME], { reject: false })).exitCode).toBe(1);
});

test('choices-from runs when the form opens, and check guards the submit', async () => {
  const { box, screen } = await scenario(`
[field branch]
choices-from = touch listed; printf 'main\\ndev\\n'
other = yes
check = test \${branch} != main || { echo not on main; false; }
[button Push]
run = echo pushed:\${branch}
`);
  expect(box.exists('listed')).toBe(false);
  screen.type(keys.enter);
  await screen.shows('(•) main  ( ) dev');
  screen.type(keys.enter);
  await screen.shows('✗ not on main');
  screen.type('dev2', keys.enter);
  await screen.shows(/│ pushed:dev2/);
});
