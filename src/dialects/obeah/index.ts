import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const obeah: Dialect = {
  name: 'obeah',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the obeah dialect is not written yet');
  },
};
