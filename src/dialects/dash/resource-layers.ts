import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { LoadContext } from '../dialect.ts';
import { type Resource, type ResourceReading, readResourceFile } from '../x-resources/index.ts';
import { BUILT_IN_RESOURCES } from './built-in-resources.ts';
import type { CommandLine } from './command-line.ts';

const APP_DEFAULTS = '/usr/athena/lib/X11/app-defaults/Dash';

/** Everything that `panel dash` reads, weakest first. */
export function resourcesOfCommandLine(line: CommandLine, context: LoadContext): ResourceReading {
  const { cwd, env } = context;
  const read = (path: string | undefined) =>
    path === undefined ? [] : [readResourceFile(context.read(path), context.read)];
  const ifThere = (path: string | undefined) => (path && existsSync(resolve(cwd, path)) ? path : undefined);
  const inHome = (name: string) => ifThere(env.HOME && join(env.HOME, name));
  const appdefs = line.appdefs ?? ifThere(APP_DEFAULTS);
  // These two stand in for the X server's resources. They are mostly other programs', so their faults are not ours.
  const server = ['.Xdefaults', '.Xresources'].flatMap((name) => read(inHome(name)));
  return merged([
    ...(appdefs === undefined ? [builtIn(context)] : read(appdefs)),
    ...(line.appdefs === undefined ? read(ifThere(env.XENVIRONMENT)) : []),
    ...server.map(({ resources }) => quiet(resources)),
    ...read(line.userdefs ?? inHome('.dashrc')),
    quiet(line.resources),
  ]);
}

export const resourcesOfMenuFile = ({ path }: SourceFile, context: LoadContext): ResourceReading =>
  merged([builtIn(context), quiet([{ pattern: '*Menu.file', value: path }])]);

/** A file that says what to show is taken as app-defaults; any other, as a ~/.dashrc. */
export function resourcesOfResourceFile(source: SourceFile, context: LoadContext): ResourceReading {
  const own = readResourceFile(source, context.read);
  const standsAlone = own.resources.some(({ pattern }) => /set[.*]default$/.test(pattern));
  return standsAlone ? own : merged([builtIn(context), own]);
}

function builtIn({ read }: LoadContext): ResourceReading {
  const { resources } = readResourceFile({ path: '/', name: 'built-in resources', text: BUILT_IN_RESOURCES }, read);
  return quiet(resources.map(({ pattern, value }) => ({ pattern, value })));
}

const quiet = (resources: Resource[]): ResourceReading => ({ resources, warnings: [] });

const merged = (layers: ResourceReading[]): ResourceReading => ({
  resources: layers.flatMap(({ resources }) => resources),
  warnings: layers.flatMap(({ warnings }) => warnings),
});
