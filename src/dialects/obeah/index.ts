import type { Dialect } from '../dialect.ts';
import { classic } from './classic.ts';
import { load } from './load.ts';
import { resemblance } from './resemblance.ts';

export const obeah: Dialect = {
  name: 'obeah',
  commandsRunIn: 'file-folder',
  resemblance,
  load,
  classic,
  editing: async () => (await import('./editing/index.ts')).format,
};
