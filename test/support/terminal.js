import pty from '@lydell/node-pty';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import xterm from '@xterm/headless';
import { expect, onTestFinished } from 'vitest';
import { panelBin } from './sandbox.js';

export const keys = {
  enter: '\r',
  tab: '\t',
  shiftTab: '\x1b[Z',
  escape: '\x1b',
  backspace: '\x7f',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageUp: '\x1b[5~',
  pageDown: '\x1b[6~',
  f1: '\x1bOP',
  ctrl: (letter) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) - 64),
  paste: (text) => `\x1b[200~${text}\x1b[201~`,
};

/** Opens the built panel on a real pty, and waits for its first frame. */
export async function openPanel(box, args = [], options = {}) {
  const terminal = openTerminal(box, [process.execPath, panelBin, ...args], options);
  await expect
    .poll(() => terminal.isAlternate() && terminal.text().trim() !== '', { message: 'a first frame' })
    .toBe(true);
  return terminal;
}

/** Runs a program on a real pty, and replays what it sends into an emulator. Assert on the screen, not the bytes. */
export function openTerminal(box, [file, ...args], { columns = 80, rows = 24, env = {}, cwd = box.dir } = {}) {
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  emulator.loadAddon(new Unicode11Addon());
  emulator.unicode.activeVersion = '11';
  const child = pty.spawn(file, args, {
    cols: columns,
    rows,
    cwd,
    env: { ...box.env, ...env },
    name: env.TERM ?? box.env.TERM,
  });
  const lines = () => {
    const buffer = emulator.buffer.active;
    return Array.from({ length: emulator.rows }, (_, y) => buffer.getLine(buffer.baseY + y).translateToString(true));
  };

  const terminal = {
    pid: child.pid,
    emulator,
    /** Everything that the program has sent. */
    bytes: '',
    status: undefined,
    lines,
    text: () => lines().join('\n'),
    isAlternate: () => emulator.buffer.active.type === 'alternate',
    /** All in one chunk. */
    type: (...parts) => child.write(parts.join('')),
    shows: (wanted) => expect.poll(terminal.text).toMatch(wanted),
    hides: (unwanted) => expect.poll(terminal.text).not.toMatch(unwanted),
    async exits() {
      await expect.poll(() => terminal.status, { message: 'an exit status' }).toBeDefined();
      await new Promise((resolve) => emulator.write('', resolve));
      return terminal.status;
    },
    /** Where the text first stands, from 0. */
    find(text) {
      const y = lines().findIndex((line) => line.includes(text));
      expect(y, `"${text}" in\n${terminal.text()}`).not.toBe(-1);
      return { x: lines()[y].indexOf(text), y };
    },
    cell({ x, y }) {
      return emulator.buffer.active.getLine(emulator.buffer.active.baseY + y).getCell(x);
    },
    mouse: (code, { x, y }, final = 'M') => child.write(`\x1b[<${code};${x + 1};${y + 1}${final}`),
    click(text) {
      const place = terminal.find(text);
      terminal.mouse(0, place);
      terminal.mouse(0, place, 'm');
    },
    resize(newColumns, newRows) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    /** As when a window is closed or a connection drops. */
    hangUp: () => child.destroy(),
  };

  child.onData((data) => {
    terminal.bytes += data;
    emulator.write(data);
  });
  child.onExit(({ exitCode, signal }) => {
    terminal.status = signal ? 128 + signal : exitCode;
  });
  emulator.onData((reply) => terminal.status === undefined && child.write(reply));
  onTestFinished(() => {
    if (terminal.status === undefined) child.kill('SIGKILL');
  });
  return terminal;
}
