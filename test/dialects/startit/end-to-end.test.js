import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { absentFacilitator, startFacilitator } from '../../oaa/facilitator.js';
import { corpus } from '../../support/corpus.js';
import { repository, sandbox } from '../../support/sandbox.js';
import { block } from './config.js';

const CONFIG = ['-c', 'demo.config'];

async function states(box, config = CONFIG) {
  const { stdout } = await box.panel(['ps', '--json', ...config]);
  return Object.fromEntries(JSON.parse(stdout).map(({ id, state }) => [id, state]));
}

describe('four ways to name a host', () => {
  const blocks = [
    ['Shell', 'preline setenv HOST from-shell', 'host far-away', 'appline echo $HOST'],
    ['Unset', 'preline true', 'appline echo $HOST'],
    ['Panel', 'preline setenv HOST from-shell', 'appline echo ${HOST}'],
    ['Own', 'appline echo ${Host}'],
    ['Other', 'appline echo ${Shell:Host}'],
  ];
  const text = blocks.map((lines) => `appdir /\n${block(...lines)}`).join('\n');

  test.each([
    ['$HOST is left to the shell', ['Shell', '--set', 'Shell:Host=Local'], 'from-panel', 'from-shell'],
    ['$HOST is set, as a C shell would', ['Unset'], '', hostname()],
    ["${HOST} is panel's own variable", ['Panel'], 'from-panel', 'from-panel'],
    ["${Host} is the block's Host", ['Own'], 'from-panel', 'localhost'],
    ["${App:Host} is another block's", ['Other'], 'from-panel', 'far-away'],
  ])('%s', async (_, args, HOST, expected) => {
    const result = await sandbox({ 'demo.config': text }).panel(['run', ...args, ...CONFIG], { env: { HOST } });
    expect(result).toMatchObject({ exitCode: 0, stdout: `${expected}\n` });
  });
});

test('agents follow a facilitator, with no panel attached', async () => {
  const facilitator = await startFacilitator();
  const box = sandbox({
    'setup.pl': `default_facilitator(tcp('127.0.0.1', ${facilitator.port})).`,
    'demo.config':
      block('Mail', 'oaaname mail', 'appline sleep 600', 'onready up(mail)', 'ondisconnect [down(mail), again]') +
      block('Reader', 'waitfor mail', 'appline sleep 600') +
      block('Facilitator', 'facilitator', 'host Local', 'appline sleep 600'),
  });
  expect((await box.panel(['start', '--all', ...CONFIG])).exitCode).toBe(0);
  await expect.poll(() => states(box)).toEqual({ Facilitator: 'ready', Mail: 'starting', Reader: 'waiting' });

  facilitator.agents.set('mail', 'ready');
  await expect.poll(() => facilitator.broadcasts).toEqual(['up(mail)']);
  await expect.poll(() => states(box)).toEqual({ Facilitator: 'ready', Mail: 'ready', Reader: 'running' });

  facilitator.agents.delete('mail');
  await expect.poll(() => facilitator.broadcasts).toEqual(['up(mail)', 'down(mail)', 'again']);
  expect((await states(box)).Mail).not.toBe('ready');
  facilitator.agents.set('mail', 'ready');
  await expect.poll(() => facilitator.broadcasts).toHaveLength(4);

  await box.panel(['down', ...CONFIG]);
  await expect.poll(() => facilitator.broadcasts.slice(3)).toEqual(['up(mail)', 'down(mail)', 'again']);
  await expect.poll(() => box.processes()).toEqual([]);
});

test('a facilitator that fails blocks the others, and says why', async () => {
  const { port } = await absentFacilitator();
  const box = sandbox({
    'demo.config': block('Fac', 'facilitator', 'appline exit 3') + block('A', 'appline touch started'),
  });
  const { exitCode, stderr } = await box.panel(['start', '--wait', 'A', '--set', `Port=${port}`, ...CONFIG]);
  expect(exitCode).not.toBe(0);
  expect(stderr).toContain('Fac failed');
  expect(box.exists('started')).toBe(false);
});

test('the example starts as it is', async () => {
  const box = sandbox();
  const config = ['-c', join(repository, 'examples/startit/office.config')];
  expect(await box.panel(['start', '--all', '--wait', ...config])).toMatchObject({ exitCode: 0 });
  await expect
    .poll(async () => (await box.panel(['logs', 'Calendar', ...config])).stdout)
    .toContain("calendar got: tcp('localhost',3378)");
  await expect.poll(() => states(box, config)).toEqual({ Database: 'ready', Calendar: 'ready', Report: 'done' });
});

describe.skipIf(!corpus)('godis-basic.config', () => {
  const original = (name) => readFileSync(join(corpus, 'startit', name));
  const standIn =
    '#!/bin/sh\nprintf "%s\\n" "$(printf "[%s]" "${PWD##*/}" "$@")$CLASSPATH" >> "$HOME/started"\nexec sleep 600\n';
  const prolog = (name) => `[Agents][-l][${name}_agent.pl][--goal][run.]`;

  test.each([
    ['distributed', 'unix', ':', '[fac]', ['interpret', 'generate', 'update', 'select'], 'tis'],
    ['semi-distributed', 'win', ';', '', [], 'dme'],
  ])('%s starts in order, with its %s properties', async (project, system, separator, first, others, awaited) => {
    const facilitator = await startFacilitator();
    const box = sandbox({
      'demo.config': original('godis-basic.config'),
      props: original(`godis-basic.${system}.props`),
      'Agents/empty': '',
      '../home/started': '',
    });
    const programs = [
      'bin/java',
      'bin/sicstus',
      'oaa/runtime/scripts/run-unix.sh',
      'oaa/runtime/facilitator/win32/fac.exe',
    ];
    for (const program of programs) box.write(program, standIn, 0o755);
    box.write('oaa/runtime/facilitator/empty', '');
    const env = { OAA_HOME: box.path('oaa'), PATH: `${box.path('bin')}:${box.env.PATH}` };
    const started = () => box.read('../home/started').split('\n').filter(Boolean).sort();

    const options = ['--project', project, '--props', 'props', '--set', `Port=${facilitator.port}`, ...CONFIG];
    expect(await box.panel(['start', '--all', ...options], { env })).toMatchObject({ exitCode: 0 });
    const jars = ['oaa2', 'antlr-oaa', 'concurrent-1.3.1', 'log4j-1.2.7'].map(
      (jar) => `${env.OAA_HOME}/lib/jar/${jar}.jar`,
    );
    const before = [
      `[facilitator]${first}[-oaa_listen][tcp('localhost',${facilitator.port})]`,
      `[Agents][TextIO]${['.', ...jars].join(separator)}`,
      ...[...others, awaited].map(prolog),
    ];
    await expect.poll(started).toEqual(before.toSorted());
    facilitator.agents.set(awaited, 'ready');
    await expect.poll(started).toEqual([...before, prolog('control')].sort());
  });
});
