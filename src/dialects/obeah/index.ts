import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { Dialect } from '../dialect.ts';
import { classic } from './classic.ts';
import { load } from './load.ts';

const OWN_SETTING = /^[ \t]*(?:set[ \t]+["{]?(?:::)?obeah\(|array[ \t]+set[ \t]+(?:::)?obeah\s)/m;
const ITEM_SETTING = /^[ \t]*set[ \t]+["{]?(?:::)?(?:(?:config|default|label|check)\([fi]\d|(?:makeVar|action)\()/m;

export const obeah: Dialect = {
  name: 'obeah',
  commandsRunIn: 'file-folder',
  resemblance,
  load,
  classic,
  editing: async () => (await import('./editing/index.ts')).format,
};

function resemblance({ text }: SourceFile): number {
  if (OWN_SETTING.test(text)) return 0.95;
  return ITEM_SETTING.test(text) || text.includes('set obeah(program)') ? 0.7 : 0;
}
