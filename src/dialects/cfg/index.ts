import type { Dialect } from '../dialect.ts';
import { loadCfg } from './load.ts';
import { resemblance } from './resemblance.ts';

export const cfg: Dialect = {
  name: 'panel',
  commandsRunIn: 'file-folder',
  resemblance,
  load: loadCfg,
  editing: async () => (await import('./editing/index.ts')).format,
};
