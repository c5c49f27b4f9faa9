import { basename } from 'node:path';
import { type Diagnostic, warning } from '../../core/diagnostics/diagnostic.ts';
import type { Invocation } from '../../core/model/job.ts';
import { reference, type Template } from '../../core/model/template.ts';
import { parseAssignments } from '../../grammars/startit.ts';
import { type App, partOf, unquoted, type Written } from './apps.ts';
import { DISPLAY } from './field-names.ts';
import { quoteTerms } from './quote-terms.ts';

type Expand = (written: Written) => Template;

const C_SHELL_COMMANDS = 'setenv() { export "$1=${2-}"; }; unsetenv() { unset "$@"; }; ';
const C_SHELL_HOST = ': "${HOST:=$(uname -n)}"; ';

const CHOSEN_DISPLAY = {
  name: 'DISPLAY',
  value: { parts: [reference(DISPLAY)], omitWhen: { field: DISPLAY, is: 'default' } } satisfies Template,
};

/** One shell changes to `appdir`, then runs each `preline`, then the `appline`. */
export function commandOf(
  app: App,
  shell: string[],
  expand: Expand,
  diagnostics: Diagnostic[],
): Pick<Invocation, 'command' | 'dir' | 'env'> {
  const appdir = app.last('appdir');
  const dir = appdir && expand(unquoted(appdir));
  const cd = dir && changeFolder(dir);
  const appline = app.last('appline');
  const before = [...(cd ? [cd] : []), ...app.all('preline').map((line) => expand(line).parts)];
  const parts = [...before.flatMap((line) => [...line, '\n']), ...(appline ? expand(appline).parts : [])];
  return {
    command: {
      kind: 'shell',
      shell,
      script: { parts, span: appline?.span },
      prelude: basename(shell[0] ?? '').endsWith('csh') ? '' : preludeFor(parts),
      rewrite: (pieces) => quoteTerms(pieces, before.length),
    },
    dir: cd ? undefined : dir,
    env: [CHOSEN_DISPLAY, ...app.all('environment').flatMap((line) => environmentIn(line, expand, diagnostics))],
  };
}

/** For a folder that only the shell can name, by `~` or `$NAME`. */
function changeFolder({ parts }: Template): Template['parts'] | undefined {
  const [first = '', ...rest] = parts;
  const home = typeof first === 'string' ? /^~[\w.-]*(\/|$)/.exec(first)?.[0] : undefined;
  if (!home && !parts.some((part) => typeof part === 'string' && /\$[A-Za-z_]/.test(part))) return undefined;
  return [
    `cd ${home?.replace(/\/?$/, '/') ?? ''}"`,
    typeof first === 'string' ? first.slice(home?.length) : first,
    ...rest,
    '" || exit',
  ];
}

function preludeFor(parts: Template['parts']): string {
  const usesHost = parts.some((part) => typeof part === 'string' && /\$HOST\b/.test(part));
  return C_SHELL_COMMANDS + (usesHost ? C_SHELL_HOST : '');
}

function environmentIn(line: Written, expand: Expand, diagnostics: Diagnostic[]) {
  try {
    return parseAssignments(line.text).map(({ name, ...value }) => ({ name, value: expand(partOf(line, value)) }));
  } catch {
    diagnostics.push(warning('this line is passed over, since "environment" takes NAME=value pairs', line.span));
    return [];
  }
}
