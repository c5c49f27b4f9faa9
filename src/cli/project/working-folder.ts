import { dirname, isAbsolute } from 'node:path';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';

let wasDeleted = false;

/** Libraries fail in a deleted folder, even where the command has no need of one. */
export function leaveDeletedFolder(): void {
  try {
    process.cwd();
  } catch {
    wasDeleted = true;
    process.chdir('/');
  }
}

/** If it has been deleted, a file's absolute path still tells where to look. */
export function workingFolder(file?: string): string {
  if (!wasDeleted) return process.cwd();
  if (file !== undefined && isAbsolute(file)) return dirname(file);
  throw new PanelError('the working folder no longer exists', undefined, 'change to one that does');
}
