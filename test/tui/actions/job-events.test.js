import { expect, test } from 'vitest';
import { JobEvents } from '../../../src/tui/actions/job-events.ts';
import { Focus } from '../../../src/tui/state/focus.ts';
import { Outputs } from '../../../src/tui/state/outputs.ts';
import { ProcessList } from '../../../src/tui/state/process-list.ts';

/** What is sent to the terminal as a job goes through these records. */
function sentFor(...records) {
  const sent = [];
  const ui = {
    processes: new ProcessList(),
    focus: new Focus(),
    outputs: new Outputs(),
    navigation: {},
    shell: { send: (text) => sent.push(text) },
  };
  const events = new JobEvents(ui);
  for (const record of records) {
    ui.processes.update([{ run: 'r', id: 'Build', startedAt: 0, ...record }]);
    events.refresh();
  }
  return sent;
}

test('a long job rings once when it ends', () => {
  const done = { state: 'done', endedAt: 60_000 };
  expect(sentFor({ state: 'running' }, done, { ...done, seen: true })).toEqual(['\x07']);
});

test('a short job, a stopped one, and one that ended before the screen opened do not ring', () => {
  expect(sentFor({ state: 'running' }, { state: 'failed', endedAt: 2000 })).toEqual([]);
  expect(sentFor({ state: 'running' }, { state: 'stopped', endedAt: 60_000 })).toEqual([]);
  expect(sentFor({ state: 'done', endedAt: 60_000 })).toEqual([]);
});
