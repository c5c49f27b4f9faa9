import { quoteWord } from '../../core/expansion/words.ts';
import type { Launch } from '../../core/plan/job-plan.ts';
import { KEEPER_SIGNALS } from '../process/keeper.ts';
import { MARKER_VARIABLE } from '../process/marker.ts';

/** On `one pipe`, standard error joins standard output. */
export type FarStreams = 'terminal' | 'one pipe' | 'two pipes';

/** On pipes, this line parts what login scripts print from the command's own output. */
export const OUTPUT_BEGINS = 'panel-output-begins';

const VARIABLE_NAME = /^[A-Za-z_]\w*$/;

/** All that the login shell sees of a job. `files` has only characters that no shell treats specially. */
export const fetchCommand = (files: string): string => `exec /bin/sh -c 'eval "$(cat ${files}.script)"'`;

/** The far side's keeper: like the one here, it leads the job's session, and stays until the last process has gone. */
export function keeperScript(launch: Launch, marker: string, files: string, streams: FarStreams): string {
  return [
    `trap : ${KEEPER_SIGNALS}`,
    `exec 8>${files}.reports 9<${files}.hold 7>&${streams === 'one pipe' ? 1 : 2} 2>/dev/null`,
    `set -- ${folderWord(launch.remote?.dir)}`,
    'cd "$1" || { if [ -d "$1" ]; then echo closed; elif [ -e "$1" ]; then echo file; else echo missing; fi >&8; exit; }',
    'echo $$ >&8',
    'read _ <&9 || exit',
    ...(streams === 'terminal' ? [] : [`echo ${OUTPUT_BEGINS}`]),
    `(exec 2>&7 7>&- 8>&- 9<&-; ${commandScript(launch.argv, { ...launch.env, [MARKER_VARIABLE]: marker })})`,
    'echo $? >&8',
    `trap '' ${KEEPER_SIGNALS}`,
    'read _ <&9',
  ].join('\n');
}

/** The one place where values become shell source. Only `sh` reads it, and only built-in commands get the variables. */
export function commandScript(argv: string[], env: Record<string, string>): string {
  const exports = Object.entries(env)
    .filter(([name]) => VARIABLE_NAME.test(name))
    .map(([name, value]) => `command export ${quoteWord(`${name}=${value}`)}; `);
  return `${exports.join('')}exec ${argv.map(quoteWord).join(' ')}`;
}

function folderWord(dir: string | undefined): string {
  if (dir === undefined) return '.';
  if (dir.startsWith('/')) return quoteWord(dir);
  const [, home = '~', rest = dir] = /^(~(?:\w[\w.-]*)?)(?:\/|$)(.*)$/s.exec(dir) ?? [];
  return `${home}/${quoteWord(rest)}`;
}
