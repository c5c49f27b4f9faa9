// npm runs this for a global install from git without having installed the development dependencies.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

if (!existsSync(`${root}/node_modules/peggy`)) {
  const local = ['--include=dev', '--ignore-scripts', '--global=false', '--location=project', `--prefix=${root}`];
  execFileSync('npm', ['ci', ...local], { cwd: root, stdio: ['ignore', 2, 2] });
}
await import('./build.js');
