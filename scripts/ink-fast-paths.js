import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/tui/fast-paths', import.meta.url));
const from = (file) => JSON.stringify(join(folder, file));

const anyOf = (table) => new RegExp(`^(${Object.keys(table).join('|')})$`);

const replacedPackages = { 'yoga-layout': 'yoga.ts', 'string-width': 'string-width.ts', 'widest-line': 'ink-text.ts' };

/** Ink's own modules, by file name. Each replacement says why it is there. */
const replacedModules = {
  'output.js': `export { default } from ${from('ink-output.ts')};`,
  'measure-text.js': `export { measureText as default } from ${from('ink-text.ts')};`,
  'wrap-text.js': `export { unchanged as default } from ${from('ink-text.ts')};`,
  'sanitize-ansi.js': `export { unchanged as default } from ${from('ink-text.ts')};`,
  // Users' shells set DEV, and it must not bring in React's developer tools.
  'utils.js': 'export const isDev = () => false;',
  'devtools.js': '',
};

/** Ink draws off screen, so it never needs these, and they are slow to load. */
const unusedByInk = {
  'terminal-size': 'export default () => undefined;',
  'signal-exit': 'export default () => () => {};',
  'cli-cursor': 'export default { show() {}, hide() {} };',
  'wrap-ansi': 'export default (text) => text;',
  './ErrorOverview.js': 'export default () => null;',
};

/** The esbuild plugin that puts src/tui/fast-paths in place of the slow parts of Ink. */
export const inkFastPaths = {
  name: 'ink-fast-paths',
  setup(bundler) {
    bundler.onResolve({ filter: anyOf(replacedPackages) }, ({ path, importer }) =>
      importer === join(folder, replacedPackages[path]) ? undefined : { path: join(folder, replacedPackages[path]) },
    );
    bundler.onResolve({ filter: anyOf(unusedByInk) }, ({ path, importer }) =>
      importer.includes('node_modules/ink/') ? { path, namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, ({ path }) => ({ contents: unusedByInk[path] }));
    bundler.onLoad({ filter: /node_modules\/ink\/build\/[\w-]+\.js$/ }, ({ path }) => {
      const name = basename(path);
      if (name in replacedModules) return { contents: replacedModules[name] };
      // A new context value on each render makes every Box and Text render again, memoised or not.
      if (name === 'ink.js')
        return patched(path, [/value: (\{ isScreenReaderEnabled: .*? \})/, 'value: (this.accessibility ??= $1)']);
      // Its top-level awaits are all for the developer tools.
      return name === 'reconciler.js' ? patched(path, [/await /g, '']) : undefined;
    });
    bundler.onLoad({ filter: /yoga-wasm-base64-esm\.js$/ }, ({ path }) =>
      patched(
        path,
        // Yoga would fetch() its own WebAssembly from a data URL, which loads Node's whole HTTP client.
        [/H="(data:application\/octet-stream;base64,)([^"]+)"/, 'H="$1";w=Buffer.from("$2","base64")'],
        // V8 compiles it lazily anyway, so a background thread only adds a wait.
        ['WebAssembly.instantiate(f,d)', '{instance:new WebAssembly.Instance(new WebAssembly.Module(f),d)}'],
      ),
    );
  },
};

async function patched(path, ...changes) {
  let contents = await readFile(path, 'utf8');
  for (const [pattern, replacement] of changes) {
    const before = contents;
    contents = contents.replace(pattern, replacement);
    if (contents === before) throw new Error(`${path} has changed: ${pattern} is no longer in it`);
  }
  return { contents };
}
