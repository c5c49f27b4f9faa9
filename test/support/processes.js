import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { execaSync } from 'execa';

/** Those with this text in their environment or arguments. A zombie has neither, so it does not count. */
export const processesWith = (marker) => (existsSync('/proc/self/environ') ? fromProc(marker) : fromPs(marker));

function fromProc(marker) {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const [environment, argv] = ['environ', 'cmdline'].map((file) => readFileSync(`/proc/${pid}/${file}`, 'utf8'));
        return (environment + argv).includes(marker)
          ? [{ pid: Number(pid), command: argv.replaceAll('\0', ' ').trim() }]
          : [];
      } catch {
        // It has ended meanwhile, or is someone else's.
        return [];
      }
    });
}

function fromPs(marker) {
  return execaSync('ps', ['-axwwE', '-o', 'pid=,command='])
    .stdout.split('\n')
    .filter((line) => line.includes(marker))
    .map((line) => ({ pid: Number.parseInt(line, 10), command: line.replace(/^\s*\d+ /, '').split(/ [A-Z_]+=/)[0] }));
}
