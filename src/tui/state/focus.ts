export type PaneName = 'fields' | 'commands' | 'boxes' | 'processes' | 'output';

/** Which pane has the keys. */
export class Focus {
  pane: PaneName = 'commands';
  /** The pane whose selection the output follows. */
  source: 'commands' | 'processes' = 'commands';
  zoomed = false;
  /** The run that gets the keys, and how things stood before. */
  typing: { run: string; automatic: boolean; pane: PaneName; zoomed: boolean } | undefined;

  moveTo(pane: PaneName): void {
    this.pane = pane;
    if (pane === 'output') return;
    this.zoomed = false;
    this.typing = undefined;
    this.source = pane === 'processes' ? pane : 'commands';
  }

  /** From the output back to where its job was selected. */
  back(): void {
    this.moveTo(this.pane === 'output' ? this.source : 'commands');
  }

  toggleZoom(): void {
    if (this.zoomed) this.back();
    else Object.assign(this, { pane: 'output', zoomed: true });
  }

  /** `automatic`: a full-screen program took the keys by itself. */
  startTyping(run: string, automatic: boolean): void {
    this.typing ??= { run, automatic, pane: this.pane, zoomed: this.zoomed };
    this.pane = 'output';
    this.zoomed ||= automatic;
  }

  stopTyping(): void {
    if (!this.typing) return;
    this.pane = this.typing.pane;
    this.zoomed = this.typing.zoomed;
    this.typing = undefined;
  }
}
