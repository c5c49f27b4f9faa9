import { readdirSync, rmSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ProjectMemory } from '../../src/cli/project/memory.ts';
import { stateFolder } from '../../src/supervisor/state/state-folder.ts';
import { sandbox } from '../support/sandbox.js';

const values = (object) => new Map(Object.entries(object));

function project() {
  const box = sandbox({ 'panel.cfg': '[field token]\ntype = secret' });
  const document = box.open('panel.cfg');
  const folder = stateFolder(document.project, box.env);
  return { box, folder, file: `${folder}/memory.json`, open: () => new ProjectMemory(document, box.env) };
}

test('two panels merge what they save, in a private file without secrets', () => {
  const { box, file, open } = project();
  const [one, other] = [open(), open()];
  one.save({ values: values({ a: '1', b: '2', token: 'hush' }), used: 'x' });
  other.save({ values: values({ c: '3' }), forget: ['b'], used: 'y' });
  expect(one.load()).toEqual({ values: values({ a: '1', c: '3' }), recent: ['y', 'x'] });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(box.read(file)).not.toContain('hush');
});

test.each(['{"version":1,"val', '{"version":1,"values":{"a":5}}', '{"version":2}', 'null'])(
  '%s is set aside',
  (text) => {
    const { box, folder, file, open } = project();
    box.write(file, text);
    expect(open().load()).toEqual({ values: new Map(), recent: [] });
    expect(open().save({ used: 'x' })).toBeUndefined();
    expect(open().load().recent).toEqual(['x']);
    expect(readdirSync(folder).map((name) => box.read(`${folder}/${name}`))).toContain(text);
  },
);

test('what cannot be written is kept until it can', () => {
  const { box, open } = project();
  box.write(box.env.XDG_STATE_HOME, 'a file in the way');
  const memory = open();
  expect(memory.save({ values: values({ a: '1' }) })).toContain('cannot be remembered');
  expect(memory.load().values).toEqual(values({ a: '1' }));
  rmSync(box.env.XDG_STATE_HOME);
  memory.save({ used: 'x' });
  expect(open().load()).toEqual({ values: values({ a: '1' }), recent: ['x'] });
});

test("an entry's last values are those of whoever started it last", () => {
  const memory = project().open();
  memory.save({ started: new Map([['x', values({ a: 'first' })]]) });
  memory.save({ values: values({ a: 'for another entry' }), used: 'y' });
  expect([memory.lastValuesOf('x'), memory.lastValuesOf('y')]).toEqual([values({ a: 'first' }), undefined]);
  memory.save({ started: new Map([['x', new Map()]]) });
  expect(memory.lastValuesOf('x')).toEqual(new Map());
});
