import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const startit: Dialect = {
  name: 'startit',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the startit dialect is not written yet');
  },
};
