import { loadavg } from 'node:os';
import type { Callback } from './callback.ts';

const nothing: Callback = () => undefined;

const memory: Callback = (tag, { host, entry }) =>
  host.print(entry, `${tag || 'panel'}: ${Math.round(process.memoryUsage.rss() / 1024)} KB of memory in use\n`);

const load: Callback = (_, { host, entry }) => host.print(entry, `load average: ${loadavg()[0]?.toFixed(2)}\n`);

export const reportCallbacks: Record<string, Callback> = {
  stdout: (format, { host, entry }) => host.print(entry, format.replaceAll('%%', '%')),
  stderr: (format, { host }) => host.tell('note', format.replaceAll('%%', '%')),
  printTree: (_, { host, entry, desktop }) =>
    host.print(entry, [...desktop.trees.keys()].map((name) => `${name}\n`).join('')),
  debug: memory,
  usage: memory,
  load,
  cpu: load,
  pstat: memory,
  // Hooks that resources name; what they switch on needs no call here.
  verify: nothing,
  message: nothing,
  enableGnome: (_, { host }) => host.tell('note', 'Only an Athena workstation can switch to GNOME'),
};
