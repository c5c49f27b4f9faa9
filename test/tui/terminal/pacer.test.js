import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pacer } from '../../../src/tui/terminal/pacer.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

/** Sends full frames as fast as allowed for ten simulated seconds. */
function flood({ bytesPerMs, answers }) {
  const link = { frames: 0, longestQueueMs: 0, freeAt: 0 };
  const pacer = new Pacer((text) => {
    const now = performance.now();
    link.freeAt = Math.max(now, link.freeAt) + text.length / bytesPerMs;
    link.longestQueueMs = Math.max(link.longestQueueMs, link.freeAt - now);
    link.frames += 1;
    if (answers && text.endsWith('\x1b[5n')) setTimeout(() => pacer.onReply(), link.freeAt - now);
  });
  const frame = () => {
    pacer.write('x'.repeat(3000));
    pacer.whenClear(frame);
  };
  frame();
  vi.advanceTimersByTime(10_000);
  return link;
}

test.each([true, false])('a link of 10 KB/s is never more than about two frames behind (it answers: %s)', (answers) => {
  const { longestQueueMs, frames } = flood({ bytesPerMs: 10, answers });
  expect(longestQueueMs).toBeLessThan(700);
  expect(frames).toBeGreaterThan(15);
});

test('a fast terminal gets many frames a second', () => {
  expect(flood({ bytesPerMs: 10_000, answers: true }).frames).toBeGreaterThan(100);
});
