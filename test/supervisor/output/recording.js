import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';
import { Output } from '../../../src/supervisor/output/output.ts';

export const SIZE = { columns: 20, rows: 5 };

export const textOf = (frame) => frame.rows.map((row) => row.stretches.map(({ text }) => text).join(''));

export const numbered = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => `line ${from + index}\r\n`).join('');

/** An output in a folder of its own, which goes when the test ends. */
export function recording({ size = SIZE, limit, logPath } = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'pt-'));
  const path = logPath ?? join(dir, 'run.log');
  const events = { reply: vi.fn(), fullScreen: vi.fn(), resized: vi.fn(), trouble: vi.fn() };
  const output = Output.create(path, size, events, limit);
  onTestFinished(() => {
    output.dispose();
    rmSync(dir, { recursive: true });
  });
  return { output, events, dir, path, write: (text) => output.write(Buffer.from(text)) };
}

/** A view that always asks for the next frame. */
export function watch(output, size = SIZE) {
  const frames = [];
  const view = output.view(size, (frame) => {
    frames.push(frame);
    view.requestFrame();
  });
  onTestFinished(() => view.close());
  const frame = () => nextTurn().then(() => frames.at(-1));
  const text = () => frame().then(textOf);
  const move = (movement) => {
    view.move(movement);
    return text();
  };
  return { view, frames, frame, text, move, scroll: (rows) => move({ kind: 'scroll', rows }) };
}

/** A view of a run that wrote `text` and ended. */
export function watchEnded(text, options = {}) {
  const { output, write } = recording(options);
  write(text);
  output.end();
  return watch(output, options.size);
}
