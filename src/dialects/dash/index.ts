import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const dash: Dialect = {
  name: 'dash',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the dash dialect is not written yet');
  },
};
