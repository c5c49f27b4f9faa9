import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Document } from '../../core/model/document.ts';
import { openDocument, type Surroundings } from '../../dialects/loading/open-document.ts';
import type { Options } from '../options.ts';
import { defaultConfigIn, foldersToSearch, homeConfig, workingFolder } from './default-config.ts';

/** Opens the file that was named, or else the one that belongs to this folder. */
export async function openPanel(options: Options, file?: string): Promise<Document> {
  if (file !== undefined && options.config !== undefined && file !== options.config) {
    throw new PanelError(`two files were given: "${file}" and "${options.config}"`);
  }
  const surroundings = surroundingsOf(options);
  const found =
    file ?? options.config ?? foldersToSearch(surroundings.cwd).map(defaultConfigIn).find(Boolean) ?? homeConfig();
  if (found === undefined) throw new PanelError('there is no panel here', undefined, '"panel init" writes one');
  return openDocument(found, surroundings);
}

export const surroundingsOf = ({ dialect, props, shell, oneshot }: Options): Surroundings => ({
  cwd: workingFolder(),
  env: process.env,
  options: { dialect, props, shell, oneshot },
});
