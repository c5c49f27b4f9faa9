import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edit } from '../../editing/edit.js';

const FILE = `# Ours.
set obeah(program) {frob}
set obeah(findex) 2
set label(f0) Prefix ;# bare
set config(f0) {/usr}
set label(f1) {Bin}
set config(f1) "\\\${Prefix}/bin"
set default(f1) {\${Prefix}/sbin}
proc hello {} { puts hi }
set label(b0) {One}
set action(b0) {hello}
set label(b1) {Two}
set action(b1) {ob_runMake two}
`;

const shownIn = (box) =>
  box
    .open('configure.in')
    .panel.fields.filter(({ hidden }) => !hidden)
    .map(({ label }) => label);

test('a form is built from nothing', async () => {
  const { add, remove, box, draft } = await edit('configure.in');
  add('field', { label: 'Install dir', config: '/opt', check: 'ob_dirCheck' });
  add('invisible field', { label: 'Lib', config: '${Install dir}/lib' });
  add('button', { label: 'Build', action: 'ob_runMake all' });
  remove('Clear');
  draft.save();
  const { fields, entries } = box.open('configure.in').panel;
  expect(fields).toMatchObject([
    { name: 'INSTALL_DIR', hidden: false },
    { label: 'Lib', hidden: true },
  ]);
  expect(entries.map(({ label }) => label)).toEqual(['Quit', 'Reset', 'Verify', 'Save', 'Install', 'Build']);
});

test('a new field is counted, and nothing else changes', async () => {
  const { add, remove, saved, box } = await edit('configure.in', FILE);
  add('field', { label: 'Man' });
  remove('Man');
  expect(saved()).toBe(FILE.replace('(findex) 2', '(findex) {3}'));
  expect(box.read('configure.in.bak')).toBe(FILE);
});

test('the eleventh field and button still come last', async () => {
  const { add, draft, box } = await edit('configure.in');
  const labels = [...'abcdefghijkl'].map((letter) => `The ${letter}`);
  for (const label of labels) add('field', { label });
  for (const label of labels) add('button', { label, action: 'ob_run true' });
  draft.save();
  expect(shownIn(box)).toEqual(labels);
  expect(
    box
      .open('configure.in')
      .panel.entries.slice(6)
      .map(({ label }) => label),
  ).toEqual(labels);
});

test('references follow a new label', async () => {
  const { set, saved } = await edit('configure.in', FILE);
  set('Prefix', { label: 'Root' });
  expect(saved()).toBe(
    FILE.replace('Prefix ;', '{Root} ;')
      .replace('"\\${Prefix}/bin"', () => '{${Root}/bin}')
      .replace('Prefix', 'Root'),
  );
});

test('fields move by the order list, and buttons by their keys', async () => {
  const { move, saved, box } = await edit('configure.in', FILE);
  move('Bin', 'Prefix');
  move('One', 'Two');
  const swapped = FILE.replace(/\(b([01])\)/g, (_, digit) => `(b${1 - digit})`);
  expect(saved()).toBe(swapped.replace('2\n', '2\nset obeah(forder) {f1 f0}\n'));
  expect(shownIn(box)).toEqual(['Bin', 'Prefix']);
});

test('every field can be made invisible, and shown again', async () => {
  const { set, draft, box } = await edit('configure.in', FILE);
  for (const label of ['Prefix', 'Bin']) set(label, { invisible: 'yes' });
  draft.save();
  expect(shownIn(box)).toEqual([]);
  set('Bin', { invisible: '' });
  draft.save();
  expect(shownIn(box)).toEqual(['Bin']);
});

test('a standard button is removed and restored', async () => {
  const { remove, restore, saved, item } = await edit('configure.in', FILE);
  remove('Save');
  expect([item('Save').standard, saved()]).toEqual(['removed', `${FILE}set delete(!save) {1}\n`]);
  restore('Save');
  expect(saved()).toBe(FILE);
});

test.each([
  ['plain', FILE],
  ['with code that has not run', `${FILE}puts loaded\n`],
])('what would break a file (%s) is refused', async (_, text) => {
  const { set, remove, saved } = await edit('configure.in', text);
  expect(() => set('Prefix', { config: '${Bin}', default: '/usr' })).toThrow('cycle: Prefix -> Bin -> Prefix');
  expect(() => set('Bin', { config: '${Nothing}' })).toThrow('no field is labelled "Nothing"');
  expect(() => set('Bin', { label: 'Prefix' })).toThrow('another field');
  expect(() => set('One', { action: 'puts {' })).toThrow('missing close-brace');
  expect(() => remove('Prefix')).toThrow('"Bin" still refers to "Prefix"');
  expect(saved()).toBe(text);
  set('One', { action: 'puts [ob_Subst f1]' });
  expect(() => remove('Bin')).toThrow('"One" still refers to "Bin"');
});

test('a computed value is shown, is not run, and stays', async () => {
  const text = FILE.replace('{/usr}', '[exec touch ran]');
  const { set, sheet, saved, box } = await edit('configure.in', text);
  expect(sheet('Prefix').properties({})[1].placeholder).toBe('[exec touch ran]');
  set('Prefix', { help: 'h' });
  expect([saved(), box.exists('ran')]).toEqual([`${text}set help(f0) {h}\n`, false]);
});

test('any value is read back as it was typed', async () => {
  const { set, sheet } = await edit('configure.in', FILE);
  const unit = fc.constantFrom(...'a {}[]"\\$;#\né');
  const property = fc.property(fc.string({ unit }), (value) => {
    fc.pre(!value.includes('${'));
    set('Prefix', { config: value, help: value });
    expect(sheet('Prefix').values).toMatchObject({ config: value, help: value });
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});
