import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/**
 * The esbuild plugin that puts one ES module in front of each of React's CommonJS ones. Without it, every file that
 * imports React makes its own copy of React's exports as it loads.
 */
export const reactOnce = {
  name: 'react-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^react(\/jsx-runtime)?$/ }, ({ path, kind, namespace }) =>
      kind === 'import-statement' && namespace !== 'once' ? { path, namespace: 'once' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'once' }, ({ path }) => ({
      contents: `import real from '${path}'; export default real; export const { ${Object.keys(require(path))} } = real;`,
      resolveDir: bundler.initialOptions.absWorkingDir,
    }));
  },
};
