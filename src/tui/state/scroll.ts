import { clamp } from '../text/line.ts';

/** The start of a window on something longer. It moves no further than it must. */
export class Scroll {
  start = 0;
  /** Not everything was in view last time. */
  isPartial = false;

  /** Keeps `from` up to `to` in view, with a margin where there is room. */
  reveal(from: number, to: number, total: number, room: number, margin = 0): number {
    const spare = clamp(margin, 0, Math.max(0, (room - (to - from)) >> 1));
    this.start = clamp(clamp(this.start, to + spare - room, from - spare), 0, Math.max(0, total - room));
    this.isPartial = total > room;
    return this.start;
  }
}
