import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleProject } from './sample-project.js';

const PATIENCE_MS = 20_000;

/** The commands that scripts and shells call most. The job that `ps` shows ends by itself if the build is cut short. */
const COMMANDS = [['run', 'Nothing'], ['__complete', 'run', ''], ['start', 'Pause'], ['ps'], ['down']];

/** Uses the built panel on a sample project, and keeps the code cache that this leaves, so that even a first start is quick. */
export async function warmCache(root) {
  const home = mkdtempSync(join(tmpdir(), 'panel-build-'));
  try {
    // Under musl the addon would crash this process, and with it the installation.
    if (process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime) {
      throw new Error('the pty addon needs glibc');
    }
    const bin = join(root, 'bin/panel.js');
    const env = { HOME: home, TMPDIR: home, LANG: 'C.UTF-8', PANEL_WARMING: '1' };
    const options = { cwd: sampleProject(root, home), env };
    // A key for each frame, so that redrawing is compiled too.
    await runOnTerminal([bin], options, ['j', 'j', 'q']);
    for (const args of COMMANDS) await runOnTerminal([bin, ...args], options);
    // Task files are opened in another way where there is no config.
    rmSync(join(options.cwd, 'panel.cfg'));
    await runOnTerminal([bin], options, ['q']);
    // Without these, the workspace is npm's, and is the menu that opens.
    for (const name of ['Makefile', 'pnpm-workspace.yaml']) rmSync(join(options.cwd, name));
    await runOnTerminal([bin], options, ['q']);
    cpSync(join(home, '.cache/panel'), join(root, 'dist'), { recursive: true });
  } catch (error) {
    console.warn(`No start-up cache was built (${error.message}); panel will make its own.`);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

async function runOnTerminal(args, options, keys = []) {
  const { default: pty } = await import('@lydell/node-pty');
  const panel = pty.spawn(process.execPath, args, options);
  const timer = setTimeout(() => panel.kill('SIGKILL'), PATIENCE_MS);
  panel.onData((data) => data.includes('▸') && panel.write(keys.shift() ?? ''));
  const { exitCode } = await new Promise((resolve) => panel.onExit(resolve));
  clearTimeout(timer);
  if (exitCode !== 0) throw new Error(`${args[1] ?? 'the screen'} ended with status ${exitCode}`);
}
