import { basename } from 'node:path';
import { PanelError, type SourceFile } from '../../../../core/diagnostics/diagnostic.ts';
import { absolute } from '../../../source/paths.ts';
import type { Data } from '../../data/data.ts';
import { readStrictJson } from '../../data/json.ts';
import type { TaskFormat } from '../../format.ts';
import { memberFolders } from '../../member-folders.ts';
import type { MenuBuilder } from '../../menu-builder.ts';
import { addForAllMembers } from './all-members.ts';
import { declaredManager, managerOf } from './manager.ts';
import { addScripts, scriptsOf } from './scripts.ts';
import { PNPM_WORKSPACE, workspaceAbove, workspaceGlobs } from './workspace.ts';

/** Behind every script of the root, and behind the folder's other sources. */
const MEMBER_PRECEDENCE = 3;

export const packageJson: TaskFormat = {
  name: 'package.json',
  noun: 'scripts',
  rank: 'manifest',
  keepsNames: 'always',
  files: ['package.json'],
  hints: { name: /\.json$/, text: /^\s*\{/ },
  read({ source, dir, isFoundByTool }, menu) {
    const manifest = manifestIn(source);
    if (!isFoundByTool) return addScripts(menu, scriptsOf(manifest), { dir });
    addPackage(menu, dir, manifest, 0);
    if (menu.entries.length > 0) return;
    const root = workspaceAbove(dir, menu);
    if (root) addPackage(menu, root.dir, root.manifest, 1);
  },
};

/** pnpm needs no package.json at the root of a workspace. */
export const pnpmWorkspace: TaskFormat = {
  name: PNPM_WORKSPACE,
  noun: 'packages',
  rank: 'manifest',
  find: (folder) => (folder.hasFile('package.json') ? [] : folder.firstOf([PNPM_WORKSPACE])),
  read: ({ dir }, menu) => addPackage(menu, dir, undefined, 1),
};

function addPackage(menu: MenuBuilder, dir: string, manifest: Data | undefined, precedence: number): void {
  const manager = managerOf(dir, manifest);
  if (manifest) addScripts(menu, scriptsOf(manifest), { dir, manager, precedence });
  const globs = menu.attempt(() => workspaceGlobs(dir, manifest, menu)) ?? [];
  const labels = new Set<string>();
  const folders = memberFolders(dir, globs);
  for (const folder of folders) {
    const memberDir = absolute(dir, `${dir}/${folder}`);
    const source = menu.readIfPresent(`${memberDir}/package.json`);
    const member = source && menu.attempt(() => manifestIn(source));
    const scripts = member ? scriptsOf(member) : [];
    if (!member || scripts.length === 0) continue;
    const name = member.get('name').string;
    const label = name && !labels.has(name) ? name : folder;
    labels.add(label);
    const submenu = menu.submenu(label);
    submenu.holds = 'part';
    submenu.help = member.get('description').string || folder;
    addScripts(menu, scripts, {
      dir: memberDir,
      manager: declaredManager(member) ?? manager,
      precedence: MEMBER_PRECEDENCE,
      member: { submenu, names: [label, folder, basename(folder)] },
    });
  }
  addForAllMembers(menu, dir, manager, folders.length);
}

function manifestIn(source: SourceFile): Data {
  const manifest = readStrictJson(source);
  if (manifest.kind !== 'map') throw new PanelError('expected a JSON object', { file: source, start: 0, end: 1 });
  const scripts = manifest.get('scripts');
  if (scripts.exists && scripts.kind !== 'map') throw new PanelError('"scripts" must be an object', scripts.span);
  return manifest;
}
