import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import { projectFilesIn } from '../../dialects/project/find.ts';

export const OWN_NAME = 'panel.cfg';
const CLASSIC_NAME = '.xcmdpanel';

export function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    throw new PanelError('the working folder no longer exists', undefined, 'change to one that does');
  }
}

/** The working folder; if that has been deleted, a file's absolute path still tells where to look. */
export function folderFor(file: string | undefined): string {
  try {
    return workingFolder();
  } catch (thrown) {
    if (file !== undefined && isAbsolute(file)) return dirname(file);
    throw thrown;
  }
}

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
