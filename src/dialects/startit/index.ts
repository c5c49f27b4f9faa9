import type { Dialect } from '../dialect.ts';
import { classic } from './command-line.ts';
import { loadStartIt } from './load.ts';
import { resemblance } from './resemblance.ts';

export const startit: Dialect = {
  name: 'startit',
  commandsRunIn: 'file-folder',
  resemblance,
  load: loadStartIt,
  classic,
};
