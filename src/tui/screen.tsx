import type { Size } from '../supervisor/output/frame.ts';
import { guard } from './actions/guard.ts';
import { JobEvents } from './actions/job-events.ts';
import { FileWatch } from './actions/reload.ts';
import { dispatch } from './bindings/dispatch.ts';
import { App } from './components/app.tsx';
import { LAYERS } from './painting/regions.ts';
import { Surface } from './painting/surface.tsx';
import type { ScreenOptions } from './screen-options.ts';
import { BoxSelection, dialogBox } from './state/boxes.ts';
import { Dialogs } from './state/dialogs.ts';
import { Focus } from './state/focus.ts';
import type { Geometry } from './state/geometry.ts';
import { Navigation } from './state/navigation.ts';
import { msToNextTick } from './state/next-tick.ts';
import { Outputs } from './state/outputs.ts';
import { ProcessList } from './state/process-list.ts';
import { Session } from './state/session.ts';
import { synchronise } from './state/synchronise.ts';
import type { Shell, Ui } from './state/ui.ts';
import { Decoder } from './terminal/decoder.ts';
import { InputQueue } from './terminal/input-queue.ts';
import type { Input } from './terminal/key.ts';
import { Pacer } from './terminal/pacer.ts';
import { Terminal } from './terminal/terminal.ts';

export interface Ending {
  status: number;
  afterwards?: (() => Promise<number | undefined>) | undefined;
}

const HANG_UP_STATUS = 129;

/** The event loop of the screen: keys in, frames out. */
export class Screen implements Shell {
  readonly ui: Ui;
  private readonly surface = new Surface();
  private readonly pacer = new Pacer((text) => this.terminal.write(text));
  private readonly queue = new InputQueue(
    (input) => this.handle(input),
    () => this.draw(),
  );
  private readonly decoder = new Decoder(
    (input) => this.queue.push(input),
    () => this.pacer.onReply(),
  );
  private readonly terminal = new Terminal(
    (text) => this.decoder.write(text),
    () => this.exit(HANG_UP_STATUS),
  );
  private readonly jobEvents: JobEvents;
  private readonly fileWatch: FileWatch;
  /** `output`: Ink need not render again. */
  private stale: 'nothing' | 'output' | 'all' = 'all';
  private isScheduled = false;
  private isActive = false;
  private readonly ending = new AbortController();
  private loan: Promise<unknown> | undefined;
  private tick: NodeJS.Timeout | undefined;

  constructor(
    options: ScreenOptions,
    private readonly onEnd: (ending: Ending) => void,
  ) {
    const session = new Session(options);
    this.ui = {
      options,
      shell: this,
      session,
      navigation: new Navigation(session, this.size.columns - 2),
      processes: new ProcessList(options.enclosingRuns),
      outputs: new Outputs(options.client, {
        onFrame: (redraw) => this.schedule(redraw ? 'all' : 'output'),
        whenClear: (callback) => setImmediate(() => this.pacer.whenClear(callback)),
      }),
      boxes: new BoxSelection(),
      dialogs: new Dialogs(() => this.changed()),
      focus: new Focus(),
      form: undefined,
      note: undefined,
    };
    this.jobEvents = new JobEvents(this.ui);
    this.fileWatch = new FileWatch(this.ui);
    process.stdout.on('resize', () => this.repaint());
  }

  get size(): Size {
    return this.terminal.size;
  }

  get hasTerminal(): boolean {
    return this.isActive;
  }

  open(): void {
    const { mouse = true, iconTitle } = this.ui.session.panel;
    this.terminal.enter({ mouse, iconTitle });
    this.isActive = true;
    this.repaint();
    this.draw();
  }

  /** A program that has the terminal gets to clean up first. */
  async close(): Promise<void> {
    this.ending.abort();
    await this.loan?.catch(() => {});
    await this.release();
  }

  changed(): void {
    this.schedule('all');
  }

  hold<Result>(work: Promise<Result>, mostMs?: number): Promise<Result> {
    return this.queue.hold(work, mostMs);
  }

  lend<Result>(work: (ending: AbortSignal) => Promise<Result>): Promise<Result> {
    const { signal } = this.ending;
    const loan = this.release().then(() => work(signal));
    this.loan = loan;
    return loan.finally(() => signal.aborted || this.open());
  }

  send(sequence: string): void {
    if (this.isActive) this.terminal.write(sequence);
  }

  repaint(): void {
    this.surface.reset(this.size);
    this.changed();
  }

  suspend(): void {
    if (this.isActive) guard(this.ui, () => this.lend(async () => stopGroup()));
    else stopGroup();
  }

  exit(status: number, afterwards?: Ending['afterwards']): void {
    this.isActive = false;
    this.onEnd({ status, afterwards });
  }

  private async release(): Promise<void> {
    this.isActive = false;
    await this.pacer.drained();
    this.terminal.leave();
  }

  private handle(input: Input): void {
    const { ui } = this;
    if (!this.isActive) return;
    this.synchronise();
    if (input.kind !== 'mouse' || input.action === 'press') ui.note = undefined;
    if (input.kind !== 'mouse') {
      guard(ui, () => dispatch(ui, input));
    } else {
      // The mouse points at what is drawn, so that has to be up to date.
      this.render();
      const topDialog = LAYERS.dialog + ui.dialogs.stack.length - 1;
      const isModal = ui.dialogs.top !== undefined || dialogBox(ui.session.panel) !== undefined;
      guard(ui, () => this.surface.regions.dispatch(input, isModal ? topDialog : LAYERS.panes));
    }
    this.stale = 'all';
  }

  private schedule(what: 'output' | 'all'): void {
    if (this.stale !== 'all') this.stale = what;
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      if (!this.queue.isBusy) this.draw();
    });
  }

  private readonly draw = (): void => {
    if (!this.isActive || this.stale === 'nothing') return;
    if (this.pacer.isChoked) {
      this.pacer.whenClear(this.draw);
      return;
    }
    this.render();
    this.stale = 'nothing';
    this.pacer.write(this.surface.paint());
  };

  private render(): void {
    if (this.stale !== 'all') return;
    this.stale = 'output';
    this.surface.render(<App ui={this.ui} geometry={this.synchronise()} />);
    this.fileWatch.refresh();
    clearTimeout(this.tick);
    const wait = msToNextTick(this.ui, Date.now());
    if (wait !== undefined) this.tick = setTimeout(() => this.changed(), wait);
  }

  private synchronise(): Geometry {
    return synchronise(this.ui, () => this.jobEvents.refresh());
  }
}

/** The whole group, as the terminal would, so that a wrapper such as npm stops too. Returns when it is continued. */
function stopGroup(): void {
  const listeners = process.listeners('SIGTSTP');
  process.removeAllListeners('SIGTSTP');
  process.kill(0, 'SIGTSTP');
  for (const listener of listeners) process.on('SIGTSTP', listener);
}
