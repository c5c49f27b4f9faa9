const FIRST_FRAME_MS = 200;

/**
 * Suits V8 to a screen that mostly waits. Left alone it optimises code that runs once a key, on threads that then
 * compete with the first frame or the answer to that key, and it grows both heaps for as long as output keeps coming.
 * A code cache is valid only under the flags it was made with, so this comes after reading or writing one.
 */
export function tuneV8({ isBeforeFrame }: { isBeforeFrame: boolean }): void {
  setFlags('--semi-space-growth-factor=1 --heap-growing-percent=30');
  // The other flags differ in later versions, and an unknown one is reported on the terminal.
  if (!process.version.startsWith('v20.')) return;
  // By default a pattern is compiled to machine code at its second use. A long text still has that done at once.
  setFlags('--interrupt-budget=2000000 --regexp-tier-up-ticks=100');
  if (!isBeforeFrame) return;
  // Compiling to machine code can wait until the frame is drawn.
  setFlags('--baseline-batch-compilation-threshold=100000000');
  setTimeout(setFlags, FIRST_FRAME_MS, '--baseline-batch-compilation-threshold=4096').unref();
}

function setFlags(flags: string): void {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString(flags);
}
