import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Span } from '../core/diagnostics/diagnostic.ts';
import { contextsOfHoles, HOLE } from '../core/expansion/shell-context.ts';
import { limits } from '../core/limits.ts';
import type { Job } from '../core/model/job.ts';
import { literal } from '../core/model/template.ts';
import type { Environment, LoadContext } from './dialect.ts';

export type JobMaker = (command: string, span?: Span) => Job;

const CALLS_PANEL = /(?:^|[\s;&|(])(?:xcmdpanel|mbuttons)(?:$|[\s;&|)])/;

/** Makes `sh` jobs in the working folder, in which `xcmdpanel` and `mbuttons` open this panel. */
export function nestingJobs({ cwd, env }: Pick<LoadContext, 'cwd' | 'env'>, oneshot = false): JobMaker {
  const standIns = standInEnvironment(env);
  return (command, span) => {
    const foreground = withoutAmpersand(command);
    // A oneshot panel may leave its command behind, but not a nested panel: that would lose the terminal.
    const script = oneshot && !CALLS_PANEL.test(command) ? command : (foreground ?? command);
    return {
      command: { kind: 'shell', shell: ['/bin/sh'], script: literal(script, span) },
      baseDir: cwd,
      env: standIns,
      multiple: foreground !== undefined,
    };
  };
}

/** A job is in the background already. Without its last `&` it keeps the terminal, and its exit status is its own. */
function withoutAmpersand(command: string): string | undefined {
  const trimmed = command.trimEnd();
  if (!trimmed.endsWith('&') || command.length > limits.valueBytes) return undefined;
  const before = trimmed.slice(0, -1);
  const isOperator = !/(?<!\\)[&|<>;]$/.test(before.slice(-2)) && contextsOfHoles(before + HOLE).at(-1) === 'bare';
  return isOperator ? before.replace(/(?<![\\ \t])[ \t]+$/, '') : undefined;
}

function standInEnvironment({ PATH = '/usr/bin:/bin' }: Environment): NonNullable<Job['env']> {
  const folder = standInFolder();
  if (folder === undefined) return [];
  const path = [folder, ...PATH.split(delimiter).filter((each) => each !== folder)];
  return [
    { name: 'PATH', value: literal(path.join(delimiter)) },
    { name: 'PANEL_NODE', value: literal(process.execPath) },
  ];
}

// This code is one folder below the package when bundled, and two in the sources.
function standInFolder(): string | undefined {
  const here = dirname(fileURLToPath(import.meta.url));
  return [join(here, '../libexec'), join(here, '../../libexec')].find((each) => existsSync(join(each, 'xcmdpanel')));
}
