import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const mbuttons: Dialect = {
  name: 'mbuttons',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the mbuttons dialect is not written yet');
  },
};
