import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface FileWatch {
  /** The files have been listed, or that is taking too long to wait for. */
  ready: Promise<void>;
  close(): void;
}

interface Events {
  changed(): void;
  trouble(message: string): void;
}

const QUIET_MS = 150;
const LISTING_MS = 2000;
const IGNORED_FOLDERS = ['.git', 'node_modules'];

/** A burst of changes is told once. A glob that names a folder stands for all in it, and one after `!` leaves out. */
export function watchFiles({ dir, globs }: { dir: string; globs: string[] }, events: Events): FileWatch {
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;
  let hasComplained = false;
  const changed = (): void => {
    clearTimeout(timer);
    if (!isClosed) timer = setTimeout(events.changed, QUIET_MS);
  };
  const complain = (error: unknown): undefined => {
    if (!hasComplained) events.trouble((error as Error).message);
    hasComplained = true;
  };
  const opening = openWatcher(dir, globs, changed, complain).catch(complain);
  return {
    ready: Promise.race([opening.then((opened) => opened?.listed), sleep(LISTING_MS, undefined, { ref: false })]),
    close() {
      isClosed = true;
      clearTimeout(timer);
      void opening.then((opened) => opened?.watcher.close());
    },
  };
}

async function openWatcher(dir: string, globs: string[], changed: () => void, complain: (error: unknown) => void) {
  const [{ watch }, { default: picomatch }] = await Promise.all([import('chokidar'), import('picomatch')]);
  const fromDir = (glob: string) => (isAbsolute(glob) ? relative(dir, glob) : glob).replace(/^\.\/|\/$/g, '') || '.';
  const withContents = (glob: string) => (glob === '.' ? ['**'] : glob.endsWith('*') ? [glob] : [glob, `${glob}/**`]);
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map(fromDir);
  const unwanted = globs.filter((glob) => glob.startsWith('!')).map((glob) => fromDir(glob.slice(1)));
  const isWanted = picomatch(wanted.flatMap(withContents));
  const isUnwanted = picomatch(unwanted.flatMap(withContents), { dot: true });

  // Watching starts above each glob's fixed part, which may not exist yet or be replaced by a rename.
  const bases = wanted.map((glob) => resolve(dir, picomatch.scan(glob, { unescape: true }).base));
  const roots = new Set(bases.map((base) => (isWithin(dir, base) ? dir : dirname(base))));
  const matters = (path: string) => bases.some((base) => isWithin(path, base) || isBelow(base, path));
  const watcher = watch([...roots], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path) => !matters(path) || (path !== dir && isUnwanted(relative(dir, path))),
  });
  watcher.on('error', complain).on('all', (event, path) => {
    if (!event.endsWith('Dir') && isWanted(relative(dir, path))) changed();
  });
  return { watcher, listed: new Promise<void>((done) => watcher.once('ready', done)) };
}

const isWithin = (folder: string, path: string): boolean => relative(folder, path).split(sep)[0] !== '..';

function isBelow(base: string, path: string): boolean {
  const steps = relative(base, path).split(sep);
  return steps[0] !== '..' && !steps.some((step) => IGNORED_FOLDERS.includes(step));
}
