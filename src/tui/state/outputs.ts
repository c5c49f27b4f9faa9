import type { Client } from '../../supervisor/client/client.ts';
import type { Size } from '../../supervisor/output/frame.ts';
import { Viewer, type ViewerEvents } from './viewer.ts';

/** An entry's latest run, or one run in particular. */
export interface Choice {
  id: string;
  run?: string | undefined;
}

/** The output panes: what they were told to show, and their open views. */
export class Outputs {
  /** Shown in place of the selection's own output, until the selection moves. */
  chosen: Choice | undefined;
  pinned: Choice | undefined;
  /** How far a description has been scrolled. */
  previewTop = 0;
  private selection = '';
  private viewers = new Map<string, Viewer>();

  constructor(
    private readonly client: Client,
    private readonly events: ViewerEvents,
  ) {}

  follow(selection: string): void {
    if (selection === this.selection) return;
    this.selection = selection;
    this.chosen = undefined;
    this.previewTop = 0;
  }

  viewer(run: string | undefined): Viewer | undefined {
    return run === undefined ? undefined : this.viewers.get(run);
  }

  /** Opens, resizes and closes views until there are exactly these. */
  keep(wanted: { run: string; size: Size }[]): void {
    const earlier = this.viewers;
    this.viewers = new Map();
    for (const { run, size } of wanted) {
      const viewer = earlier.get(run) ?? new Viewer(run, size, this.client, this.events);
      viewer.resize(size);
      earlier.delete(run);
      this.viewers.set(run, viewer);
    }
    for (const viewer of earlier.values()) viewer.close();
  }
}
