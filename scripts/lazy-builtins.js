import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const SLOW_TO_LOAD =
  /^node:(child_process|crypto|fs\/promises|module|readline|stream\/consumers|stream\/promises|timers\/promises)$/;
/** Packages may import classes. */
const KEEP_THEIR_IMPORTS = /node_modules\//;

/** The esbuild plugin that loads these modules of Node's at their first call, which is after the first frame. */
export const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: SLOW_TO_LOAD }, ({ path, importer, kind }) =>
      kind === 'import-statement' && !KEEP_THEIR_IMPORTS.test(importer) ? { path, namespace: 'lazy' } : undefined,
    );
    // Each import of it would copy every property of `process`.
    bundler.onResolve({ filter: /^node:process$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'global' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'global' }, () => ({
      contents: 'export default process; export const { cwd, env, execArgv, execPath, hrtime, platform } = process;',
    }));
    // Only functions can be had this way. Importing anything else fails the build.
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: Object.entries(Object.getOwnPropertyDescriptors(require(path)))
        .filter(([name, { value }]) => /^[a-z]/.test(name) && typeof value === 'function')
        .map(([name]) => `export const ${name} = (...args) => require('${path}').${name}(...args);`)
        .join('\n'),
    }));
  },
};
