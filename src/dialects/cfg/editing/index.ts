import { parse } from 'node:path';
import type { Format } from '../../editing/format.ts';
import { changeCfg } from './change.ts';
import { outlineOf } from './outline.ts';

export const format: Format = {
  extension: '.cfg',
  keepsBackup: false,
  starter: (title) => `title = ${title}\n`,
  programName({ path }) {
    const { name, ext } = parse(path);
    return ext === '' || name === 'panel' ? `run-${name}` : name;
  },
  outline: outlineOf,
  change: changeCfg,
};
