import type { Dialect } from '../dialect.ts';
import { formatNamed } from './formats.ts';
import { loadProjectFile } from './load-file.ts';

export const project: Dialect = {
  name: 'project',
  commandsRunIn: 'file-folder',
  ownsName: (baseName) => formatNamed(baseName) !== undefined,
  resemblance: () => 0,
  load: loadProjectFile,
};
