import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const xcmdpanel: Dialect = {
  name: 'xcmdpanel',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the xcmdpanel dialect is not written yet');
  },
};
