import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/tui/fast-paths', import.meta.url));
const from = (file) => JSON.stringify(join(folder, file));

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

const replacedPackages = { 'yoga-layout': 'yoga.ts', 'string-width': 'string-width.ts' };

/** The esbuild plugin that puts src/tui/fast-paths in place of the slow parts of Ink. */
export const inkFastPaths = {
  name: 'ink-fast-paths',
  setup(bundler) {
    bundler.onResolve({ filter: /^(yoga-layout|string-width)$/ }, ({ path, importer }) =>
      importer === join(folder, replacedPackages[path]) ? undefined : { path: join(folder, replacedPackages[path]) },
    );
    bundler.onLoad({ filter: /node_modules\/ink\/build\/[\w-]+\.js$/ }, async ({ path }) => {
      const name = basename(path);
      if (name in replacedModules) return { contents: replacedModules[name] };
      // Its top-level awaits are all for the developer tools.
      if (name === 'reconciler.js') return { contents: (await readFile(path, 'utf8')).replaceAll('await ', '') };
      // It wraps text only for screen readers, and its wrapper is slow to load.
      if (name === 'ink.js') return { contents: (await readFile(path, 'utf8')).replace(/^import wrapAnsi .*/m, '') };
      return undefined;
    });
  },
};
