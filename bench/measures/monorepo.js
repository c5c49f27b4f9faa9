import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { panelAnd, panelBins } from '../options.js';
import { interleave } from '../sampling.js';
import { openTerminal } from '../terminal.js';
import { workspace } from '../workspace.js';
import { bareNode } from './start.js';

const PACKAGES = 100;
const SCRIPTS = { build: 'tsc -b', test: 'vitest run', lint: 'eslint src', dev: 'tsc -w', clean: 'rm -rf dist' };

/** A workspace of 100 packages with five scripts and twenty dependencies each. */
export function packagesFor(manager) {
  const space = workspace();
  const dependencies = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`library-${index}`, '^1.2.3']));
  const write = (folder, manifest) => space.write(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  write('.', { scripts: SCRIPTS, workspaces: manager === 'npm' ? ['packages/*'] : undefined });
  if (manager === 'pnpm') space.write('pnpm-workspace.yaml', "packages:\n  - 'packages/*'\n  - '!**/test/**'\n");
  for (let index = 0; index < PACKAGES; index += 1) {
    mkdirSync(join(space.dir, `packages/part${index}`), { recursive: true });
    write(`packages/part${index}`, { name: `@shop/part${index}`, scripts: SCRIPTS, dependencies });
  }
  return space;
}

async function firstFrame(subject, space) {
  const terminal = openTerminal([process.execPath, panelBins[subject]], space);
  const shownAt = await terminal.shows(/@shop\/part10/);
  terminal.kill();
  await terminal.exited;
  return shownAt - terminal.startedAt;
}

export async function* monorepo() {
  for (const manager of ['npm', 'pnpm']) {
    const space = packagesFor(manager);
    const figures = await interleave(panelAnd('node -e 0'), 21, (subject) =>
      subject === 'node -e 0' ? bareNode() : firstFrame(subject, space),
    );
    yield { name: `First frame, 100-package ${manager} workspace`, unit: 'ms', figures };
  }
}
