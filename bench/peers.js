import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaSync } from 'execa';
import { panelBins } from './options.js';
import { openTerminal } from './terminal.js';
import { workspace } from './workspace.js';

const repository = fileURLToPath(new URL('..', import.meta.url));
const peersFolder = join(repository, 'node_modules/.cache/bench-peers');
const mprocsPackage = join(peersFolder, 'node_modules/mprocs');

function installMprocs() {
  if (existsSync(mprocsPackage)) return;
  execaSync('npm', ['install', '--prefix', peersFolder, '--no-save', 'mprocs@0.9.6'], {
    stdout: 'ignore',
    stderr: 'inherit',
  });
}

function nativeMprocs() {
  const system = process.platform === 'darwin' ? 'darwin' : 'linux';
  const machine = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const folder = readdirSync(mprocsPackage).find((name) => name.includes(system) && name.includes(machine));
  return join(mprocsPackage, folder, 'mprocs');
}

export const entryName = (index) => `job${index}x`;
const numbered = (commands, describe) => commands.map((command, index) => describe(entryName(index), command, index));

/** The first command starts by itself, if it is not `true`; the others wait. */
export function panelConfig(commands) {
  const kind = (command) => (command === 'true' ? 'button' : 'service');
  return numbered(commands, (name, command) => `[${kind(command)} ${name}]\nrun = ${command}\n`).join('');
}

function mprocsWith(argv) {
  return {
    prepare(space, commands) {
      installMprocs();
      const procs = numbered(commands, (name, shell) => [
        name,
        { shell, autostart: shell !== 'true', stop: 'SIGKILL' },
      ]);
      space.write('mprocs.yaml', JSON.stringify({ procs: Object.fromEntries(procs) }));
      return argv();
    },
    selected: (index) => new RegExp(`•${entryName(index)}`),
    // Under a flood it may never get to read a key.
    stop: (terminal) => terminal.kill(),
  };
}

function panelAt(bin) {
  return {
    prepare(space, commands) {
      space.write('panel.cfg', panelConfig(commands));
      return [process.execPath, bin, 'panel.cfg', ...(commands[0] === 'true' ? [] : ['--autostart'])];
    },
    selected: (index) => new RegExp(`▸ ${entryName(index)}`),
    stop: (terminal) => terminal.type('qs'),
  };
}

export const peers = {
  ...Object.fromEntries(Object.entries(panelBins).map(([name, bin]) => [name, panelAt(bin)])),
  mprocs: mprocsWith(() => [nativeMprocs()]),
  'mprocs via npm': mprocsWith(() => [join(peersFolder, 'node_modules/.bin/mprocs')]),
  tmux: {
    prepare: (space, [command]) => [
      'tmux',
      '-u',
      '-f',
      '/dev/null',
      '-S',
      join(space.dir, 'tmux'),
      'new-session',
      command,
    ],
    stop: (_terminal, space) => execaSync('tmux', ['-S', join(space.dir, 'tmux'), 'kill-server'], { reject: false }),
  },
  'bare pty': {
    prepare: (_space, [command]) => ['sh', '-c', command],
    stop: (terminal) => terminal.kill(),
    emulate: false,
  },
};

/** Opens a peer on these commands, measures, and closes it again. `under` is a command to run the peer with. */
export async function withPeer(name, commands, measure, { under = [], ...options } = {}) {
  const peer = peers[name];
  const space = workspace();
  const terminal = openTerminal([...under, ...peer.prepare(space, commands)], space, {
    emulate: peer.emulate,
    ...options,
  });
  try {
    return await measure({ terminal, space, selected: peer.selected });
  } finally {
    peer.stop(terminal, space);
    await terminal.exited;
    space.remove();
  }
}
