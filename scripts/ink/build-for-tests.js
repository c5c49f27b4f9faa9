import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { patchedInk } from './patched-ink.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Under vitest, `ink` means this file. */
export const INK_FOR_TESTS = `${root}node_modules/.cache/panel/ink.mjs`;

/** Bundles Ink alone, with the same plugin as the product. */
export function buildInkForTests() {
  return build({
    stdin: { contents: "export * from 'ink';", resolveDir: root },
    outfile: INK_FOR_TESTS,
    bundle: true,
    platform: 'node',
    format: 'esm',
    // These hold state that Ink must share with the components under test.
    external: ['react', 'react-reconciler', 'scheduler', 'chalk'],
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    plugins: [patchedInk()],
  });
}
