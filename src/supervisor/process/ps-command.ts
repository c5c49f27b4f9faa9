import { spawnSync } from 'node:child_process';
import { markersIn } from './marker.ts';
import type { ProcessInfo } from './process-table.ts';

const LINE = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(\S+)\s+((?:\S+\s+){4}\d+)\s(.*)$/;

/** Processes where there is no /proc: all of them, or one. */
export function readPs(only?: number): ProcessInfo[] {
  const withEnvironment = process.platform === 'darwin' ? '-wwE' : 'wwe';
  const selection = only === undefined ? ['-A'] : ['-p', String(only)];
  const columns = 'pid=,ppid=,pgid=,tty=,stat=,lstart=,command=';
  const { stdout } = spawnSync('/bin/ps', [withEnvironment, ...selection, '-o', columns], {
    encoding: 'utf8',
    env: { LC_ALL: 'C', TZ: 'UTC' },
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const rows = (stdout ?? '').split('\n').flatMap(parseLine);
  // macOS does not show session ids. A terminal belongs to one session, whose leader is flagged.
  const leaders = new Map(rows.filter((row) => row.leads && !row.tty.startsWith('?')).map((row) => [row.tty, row.pid]));
  return rows.map(({ tty, leads: _, ...info }) => ({ ...info, session: leaders.get(tty) ?? info.group }));
}

function parseLine(line: string) {
  const [, pid, parent, group, tty = '', state, started = '', command = ''] = LINE.exec(line) ?? [];
  if (state === undefined || state.startsWith('Z')) return [];
  return {
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    identity: `${pid}-${Date.parse(`${started} UTC`)}`,
    markers: markersIn(command),
    tty,
    leads: state.includes('s'),
  };
}
