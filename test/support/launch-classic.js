import { openReading } from '../../src/dialects/loading/open-document.ts';

/** Follows a dialect's own command line in a sandbox, as far as the opened document. */
export async function launchClassic(dialect, box, args, env = {}) {
  const surroundings = { cwd: box.dir, env: { ...box.env, ...env }, options: {} };
  const launch = await dialect.classic.launch(args, surroundings);
  return launch.kind === 'open' ? { ...launch, ...openReading(dialect, launch, surroundings) } : launch;
}
