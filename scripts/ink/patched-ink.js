import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { applyPatch, parsePatch } from 'diff';

const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const FAST_PATHS = near('../../src/tui/fast-paths');

/** The modules in src/tui/fast-paths rely on the insides of these versions. Read them again before raising one. */
const REVIEWED_VERSIONS = { ink: '6.8.0', 'yoga-layout': '3.2.1' };

/** The module that stands in for each package, and the files that get the real one. */
const STAND_INS = {
  'yoga-layout': { file: 'layout/placement.ts', exceptIn: /\/(layout\/flexbox\.ts|ink\/build\/styles\.js)$/ },
  'string-width': { file: 'string-width.ts', exceptIn: /\/fast-paths\/string-width\.ts$/ },
};

/**
 * Returns the esbuild plugin that makes panel's Ink, for the bundles and for the tests. It applies the patches in memory,
 * so node_modules stays as npm left it and no install script is needed. A patch that does not apply fails the build.
 * `rewrite` gets the text of each patched file, and returns the text to bundle.
 */
export function patchedInk({
  packages = near('../../node_modules'),
  patches = near('patches'),
  rewrite = String,
} = {}) {
  checkVersions(packages);
  const patched = applyPatches(packages, patches);
  const inkEntry = realpathSync(join(packages, 'ink/build/index.js'));
  return {
    name: 'patched-ink',
    setup(bundler) {
      const loaded = new Set();
      bundler.onResolve({ filter: /^#fast-paths\// }, ({ path }) => ({
        path: join(FAST_PATHS, path.slice(path.indexOf('/'))),
      }));
      for (const [name, { file, exceptIn }] of Object.entries(STAND_INS)) {
        const path = join(FAST_PATHS, file);
        bundler.onResolve({ filter: new RegExp(`^${name}$`) }, ({ importer }) =>
          exceptIn.test(importer) ? null : { path },
        );
      }
      // Ink does not declare this, so the hooks and components that panel never imports would be set up at every start.
      bundler.onResolve({ filter: /^\.\// }, ({ path, importer, resolveDir }) =>
        importer === inkEntry ? { path: join(resolveDir, path), sideEffects: false } : null,
      );
      bundler.onLoad({ filter: /\/node_modules\/(ink|yoga-layout)\// }, ({ path }) => {
        loaded.add(path);
        return patched.has(path) ? { contents: rewrite(patched.get(path)) } : undefined;
      });
      bundler.onEnd(() => {
        const unused = loaded.has(inkEntry) ? [...patched.keys()].filter((path) => !loaded.has(path)) : [];
        return { errors: unused.map((path) => ({ text: `${path} is patched, but Ink does not load it` })) };
      });
    },
  };
}

function checkVersions(packages) {
  for (const [name, reviewed] of Object.entries(REVIEWED_VERSIONS)) {
    const { version } = JSON.parse(readFileSync(join(packages, name, 'package.json'), 'utf8'));
    if (version !== reviewed) throw new Error(`src/tui/fast-paths was written for ${name} ${reviewed}, not ${version}`);
  }
}

/** Returns the new text of each patched file, by its real path. */
function applyPatches(packages, patches) {
  const patched = new Map();
  for (const name of readdirSync(patches).filter((each) => each.endsWith('.patch'))) {
    for (const change of parsePatch(readFileSync(join(patches, name), 'utf8'))) {
      const path = realpathSync(join(packages, change.newFileName.replace(/^b\//, '')));
      const text = applyPatch(patched.get(path) ?? readFileSync(path, 'utf8'), change);
      if (text === false) throw new Error(`${name} no longer applies to ${path}`);
      patched.set(path, text);
    }
  }
  return patched;
}
