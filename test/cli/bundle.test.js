import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { repository, sandbox } from '../support/sandbox.js';
import { openPanel } from '../support/terminal.js';

const bundle = readFileSync(join(repository, 'dist/panel.cjs'), 'utf8');
const { lines } = JSON.parse(bundle.slice('//'.length, bundle.indexOf('\n')));
const { sections } = JSON.parse(readFileSync(join(repository, 'dist/panel.cjs.map'), 'utf8'));

/** Notes each piece that the launcher compiles. */
const SPY = `
  const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      const wide = /[^\\0-\\x7f].{0,30}/.exec(source)?.[0];
      const piece = { line: options.lineOffset, bytes: source.length, isCached: this.cachedDataRejected === false, wide };
      require('node:fs').appendFileSync(__dirname + '/loaded', JSON.stringify(piece) + '\\n');
    }
  };`;

const NEVER_FOR_A_CFG = [
  /node_modules\/(yargs|execa|yaml|smol-toml|jsonc-parser|picomatch|@xterm|fuzzysort|wrap-ansi|string-width|yoga-layout)\//,
  /src\/grammars\/(?!cfg|procfile|refusal|too-large)[\w-]+\.peggy/,
  /src\/dialects\/(dash|obeah|startit|mbuttons|xcmdpanel)\/(load|reading|read-)/,
  /src\/dialects\/task-files\/formats\//,
  /src\/(oaa|.*\/editor|cli\/packing|supervisor\/(server|remote))\//,
];
const THE_SCREEN = /node_modules\/(react|ink)|src\/tui\//;

function spied() {
  const box = sandbox({ 'panel.cfg': '[button Hello]\nrun = true\n', 'spy.cjs': SPY });
  box.env.NODE_OPTIONS = `--require ${box.path('spy.cjs')}`;
  return box;
}

function loadedIn(box) {
  const pieces = box.read('loaded').trim().split('\n').map(JSON.parse);
  const sources = pieces.flatMap(({ line }) => {
    const end = lines[lines.indexOf(line) + 1] ?? Number.POSITIVE_INFINITY;
    return sections.filter(({ offset }) => offset.line >= line && offset.line < end).flatMap(({ map }) => map.sources);
  });
  return {
    kilobytes: pieces.reduce((sum, { bytes }) => sum + bytes, 0) / 1000,
    uncached: pieces.filter(({ isCached }) => !isCached),
    // The bundler escapes strings, but not patterns or raw templates. One character outside ASCII slows its whole piece,
    // which must then be decoded and held at two bytes a character.
    notAscii: pieces.flatMap(({ wide }) => wide ?? []),
    matching: (...patterns) =>
      sources.filter((source) => !source.includes('deferred:') && patterns.some((pattern) => pattern.test(source))),
  };
}

// The limits leave a third to spare. When one is reached, load the new code late; docs/speed.md says how.
test.each([
  [['ps'], 200],
  [['__complete', 'run', 'H'], 220],
  [['run', 'Hello', '--yes'], 320],
  [['list', '--json'], 250],
])('%j loads only what it uses, all from the code cache', async (args, mostKilobytes) => {
  const box = spied();
  expect((await box.panel(args)).exitCode).toBe(0);
  const { kilobytes, uncached, notAscii, matching } = loadedIn(box);
  expect(matching(/src\/cli\/dispatch/)).toHaveLength(1);
  expect(matching(THE_SCREEN, ...NEVER_FOR_A_CFG)).toEqual([]);
  expect([uncached, notAscii]).toEqual([[], []]);
  expect(kilobytes).toBeLessThan(mostKilobytes);
});

test('the first frame loads only what it uses', async () => {
  const box = spied();
  await openPanel(box);
  const { kilobytes, notAscii, matching } = loadedIn(box);
  expect(matching(THE_SCREEN)).not.toEqual([]);
  expect(matching(...NEVER_FOR_A_CFG)).toEqual([]);
  expect(notAscii).toEqual([]);
  expect(kilobytes).toBeLessThan(1100);
});

test('every chunk loads, and finds all that it imports', async () => {
  const { stdout } = await execa(process.execPath, [
    join(import.meta.dirname, 'load-every-chunk.cjs'),
    join(repository, 'dist/panel.cjs'),
  ]);
  const { loaded, unset } = JSON.parse(stdout);
  expect(loaded).toBeGreaterThan(lines.length - 2);
  expect(unset).toEqual([]);
});

test('no module exports a variable, since other chunks would keep its first value', () => {
  const texts = sections.flatMap(({ map }) => map.sourcesContent).filter(Boolean);
  expect(texts.length).toBeGreaterThan(100);
  expect(texts.flatMap((text) => text.match(/^export (let|var) .*/gm) ?? [])).toEqual([]);
});
