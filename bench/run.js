import { cpus, release, totalmem, type } from 'node:os';
import { growth } from './measures/growth.js';
import { keys } from './measures/keys.js';
import { memory } from './measures/memory.js';
import { search } from './measures/search.js';
import { start } from './measures/start.js';
import { throughput } from './measures/throughput.js';
import { traffic } from './measures/traffic.js';
import { installMprocs } from './peers.js';

const measures = { throughput, start, keys, traffic, memory, growth, search };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(measures);
const unknown = wanted.find((name) => !(name in measures));
if (unknown) {
  console.error(`There is no measure "${unknown}". Choose from: ${Object.keys(measures).join(', ')}`);
  process.exit(2);
}

const round = (value) => (value >= 20 || value === 0 ? Math.round(value).toLocaleString('en') : value.toFixed(1));

installMprocs();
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
