import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from './terminal.js';

const root = mkdtempSync(join(tmpdir(), 'panel-bench-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** A fresh folder and home. The environment is bare: NODE_EXTRA_CA_CERTS alone adds 50 ms to every Node start. */
export function workspace() {
  const dir = mkdtempSync(join(root, 'w'));
  mkdirSync(join(dir, 'home'));
  const env = { PATH: process.env.PATH, HOME: join(dir, 'home'), TMPDIR: dir, LANG: 'C.UTF-8', SHELL: '/bin/sh' };
  return {
    dir,
    env,
    write: (name, text) => writeFileSync(join(dir, name), text),
    remove: () => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }),
    /** The milliseconds that a `timed` command took by its own clock. */
    async elapsed() {
      const file = join(dir, 'elapsed');
      await until(() => existsSync(file) && readFileSync(file, 'utf8').endsWith('\n'), 'the job to end');
      return Number(readFileSync(file, 'utf8')) / 1e6;
    },
  };
}

/** The pause lets every program finish starting and put the pane on screen. */
export const timed = (command) => `sleep 0.7; s=$(date +%s%N); ${command}; echo $(($(date +%s%N) - s)) > elapsed`;

let logPath;

/** 43 MB of coloured compiler output. */
export function buildLog() {
  if (logPath) return logPath;
  const lines = [];
  for (let index = 0, bytes = 0; bytes < 43e6; index += 1) {
    const file = `src/module${index % 97}/file${(index * 7919) % 10_007}.c`;
    const line =
      index % 9 === 0
        ? `\x1b[1m${file}:${index % 500}:5: \x1b[35mwarning:\x1b[0m unused variable 'v${index}' [\x1b[35m-Wunused\x1b[0m]\n`
        : `[${String(index % 100).padStart(3)}%] \x1b[32mBuilding C object\x1b[0m ${file}.o\n`;
    bytes += line.length;
    lines.push(line);
  }
  logPath = join(root, 'build.log');
  writeFileSync(logPath, lines.join(''));
  return logPath;
}
