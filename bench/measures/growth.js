import { execa } from 'execa';
import { panelBin, panelConfig, withPeer } from '../peers.js';
import { interleave } from '../sampling.js';
import { workspace } from '../workspace.js';
import { firstFrame } from './start.js';

async function list(entries) {
  const space = workspace();
  space.write('panel.cfg', panelConfig(Array(entries).fill('true')));
  return (await execa(process.execPath, [panelBin, 'list'], { cwd: space.dir, env: space.env, extendEnv: false }))
    .durationMs;
}

const startAndStop = (jobs) =>
  withPeer('panel', Array(jobs).fill('sleep 600'), async ({ terminal }) => {
    await terminal.shows(new RegExp(`${jobs} running[\\s\\S]*● job\\d+x +running`));
    terminal.type('qs');
    await terminal.exited;
    return performance.now() - terminal.startedAt;
  });

async function compare(name, [large, small], measure) {
  const medians = await interleave([large, small], 3, measure);
  return { name, unit: 'ms', figures: { panel: medians[large], [`at ${small.toLocaleString('en')}`]: medians[small] } };
}

export async function* growth() {
  yield compare('`list`, 10,000 entries', [10_000, 1000], list);
  yield compare('First frame, 10,000 entries', [10_000, 1000], (entries) => firstFrame('panel', entries));
  yield compare('Open, start 200 jobs, stop them and quit', [200, 20], startAndStop);
}
