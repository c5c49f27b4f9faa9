import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const cfg: Dialect = {
  name: 'panel',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the panel dialect is not written yet');
  },
};
