import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';

export const project: Dialect = {
  name: 'project',
  commandsRunIn: 'file-folder',
  resemblance: () => 0,
  load: () => {
    throw new PanelError('the project dialect is not written yet');
  },
};
