import { cpus, release, totalmem, type } from 'node:os';
import { commands } from './measures/commands.js';
import { echo } from './measures/echo.js';
import { growth } from './measures/growth.js';
import { idle } from './measures/idle.js';
import { instructions } from './measures/instructions.js';
import { keys } from './measures/keys.js';
import { memory } from './measures/memory.js';
import { monorepo } from './measures/monorepo.js';
import { search } from './measures/search.js';
import { start } from './measures/start.js';
import { throughput } from './measures/throughput.js';
import { timeline } from './measures/timeline.js';
import { traffic } from './measures/traffic.js';
import { chosenMeasures, refuse } from './options.js';

const usual = { throughput, echo, start, monorepo, commands, keys, traffic, memory, idle, growth, search, timeline };
const measures = { ...usual, instructions };
const wanted = chosenMeasures.length > 0 ? chosenMeasures : Object.keys(usual);
const unknown = wanted.find((name) => !Object.hasOwn(measures, name));
if (unknown) refuse(`There is no measure "${unknown}". Choose from: ${Object.keys(measures).join(', ')}`);

const round = (value) => (value >= 20 || value === 0 ? Math.round(value).toLocaleString('en') : value.toFixed(1));

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()} ${release()}, Node ${process.version}\n`,
);
console.log("| Measure | panel | Beside it (panel's ratio to each) |\n| --- | --- | --- |");
for (const name of wanted) {
  for await (const { name: measure, unit, figures } of measures[name]()) {
    const { panel, ...others } = figures;
    const beside = Object.entries(others).map(
      ([peer, value]) => `${peer} ${round(value)}${value ? ` (${(panel / value).toFixed(2)}×)` : ''}`,
    );
    console.log(`| ${measure} | ${round(panel)} ${unit} | ${beside.join('; ')} |`);
  }
}
