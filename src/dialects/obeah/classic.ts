import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { ClassicCommand } from '../dialect.ts';
import { load } from './load.ts';

const USAGE = `panel obeah [-c] [FILE]

  FILE    the form to open (default: configure.in)
  -c, -C  create or change the form in the editor`;

export const classic: ClassicCommand = {
  summary: 'Open an Obeah form that configures and runs make',
  usage: USAGE,
  async launch(args, { cwd }) {
    const options = args.filter((arg) => arg.startsWith('-'));
    const [name = 'configure.in', extra] = args.filter((arg) => !arg.startsWith('-'));
    if (options.includes('-h') || options.includes('--help')) {
      return { kind: 'done', status: 0, stdout: `usage: ${USAGE}\n` };
    }
    const unknown = options.find((option) => option !== '-c' && option !== '-C');
    const hint = 'usage: panel obeah [-c] [FILE]';
    if (unknown !== undefined) throw new PanelError(`unknown option "${unknown}"`, undefined, hint);
    if (extra !== undefined)
      throw new PanelError(`obeah opens one file, so "${extra}" is one too many`, undefined, hint);

    const file = resolve(cwd, name);
    if (options.length > 0) return { kind: 'edit', file };
    if (!existsSync(file)) {
      throw new PanelError(`cannot read ${name}: no such file or directory`, undefined, '"panel obeah -c" creates one');
    }
    return { kind: 'open', file, load: (context) => load(context.read(file), context) };
  },
};
