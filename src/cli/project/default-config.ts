import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectFilesIn } from '../../dialects/project/find.ts';

export const OWN_NAME = 'panel.cfg';
const CLASSIC_NAME = '.xcmdpanel';

/** This folder and, inside a repository, those above it up to the root. */
export function foldersToSearch(cwd: string): string[] {
  const folders = [cwd];
  for (let folder = cwd; !['.git', '.hg', '.jj'].some((mark) => existsSync(join(folder, mark))); ) {
    if (folder === dirname(folder)) return [cwd];
    folder = dirname(folder);
    folders.push(folder);
  }
  return folders;
}

/** Its config; or else its Makefile, package.json and so on. */
export function defaultFilesIn(folder: string): string[] {
  const config = [OWN_NAME, CLASSIC_NAME].map((name) => join(folder, name)).find(isFile);
  return config ? [config] : projectFilesIn(folder);
}

export const homeConfig = (): string | undefined => [join(homedir(), CLASSIC_NAME)].find(isFile);

function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}
