import { closeSync, fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { printable } from '../../core/printable.ts';
import type { Size } from '../../supervisor/output/frame.ts';

// The alternate screen, no cursor, no wrapping at the margin, and bracketed paste.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1002h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1002l\x1b[?1000l';
// Turning off one kind of mouse report turns off all of them.
const MOTION_ON = '\x1b[?1003h';
const MOTION_OFF = `\x1b[?1003l${MOUSE_ON}`;
const SAVE_ICON_TITLE = '\x1b[22;1t';
const RESTORE_ICON_TITLE = '\x1b[23;1t';

export interface TerminalSettings {
  mouse: boolean;
  iconTitle: string | undefined;
}

/** The user's terminal: taking it, giving it back as it was, and noticing that it has gone. */
export class Terminal {
  private leaveSequence: string | undefined;
  private reportsMotion = false;
  private hungUp = false;

  constructor(
    private readonly onData: (text: string) => void,
    private readonly onHangUp: () => void,
  ) {
    const lost = () => this.hangUp();
    process.stdin.setEncoding('utf8').on('error', lost).on('end', lost);
    process.stdout.on('error', lost);
    process.on('exit', () => {
      this.leave();
      closeDeadStreams();
    });
  }

  get isTaken(): boolean {
    return this.leaveSequence !== undefined;
  }

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  enter({ mouse, iconTitle }: TerminalSettings): void {
    if (this.isTaken || this.hungUp) return;
    this.leaveSequence = (mouse ? MOUSE_OFF : '') + (iconTitle ? RESTORE_ICON_TITLE : '') + LEAVE;
    process.stdin.setRawMode(true).on('data', this.onData).resume();
    const title = iconTitle ? `${SAVE_ICON_TITLE}\x1b]1;${printable(iconTitle)}\x07` : '';
    this.write(ENTER + (mouse ? MOUSE_ON : '') + title);
    // Only the terminal's foreground processes hear of a resize, and Node reads the size only at this signal.
    process.kill(process.pid, 'SIGWINCH');
  }

  /** Asks for a report of every move of the pointer, or stops asking. */
  reportMotion(isWanted: boolean): void {
    if (!this.isTaken || isWanted === this.reportsMotion) return;
    this.reportsMotion = isWanted;
    this.write(isWanted ? MOTION_ON : MOTION_OFF);
  }

  leave(): void {
    if (this.leaveSequence === undefined) return;
    this.reportMotion(false);
    this.write(this.leaveSequence);
    this.leaveSequence = undefined;
    process.stdin.off('data', this.onData).pause();
    if (!this.hungUp) process.stdin.setRawMode(false);
  }

  write(text: string): void {
    if (!this.hungUp) process.stdout.write(text);
  }

  private hangUp(): void {
    if (this.hungUp) return;
    this.hungUp = true;
    this.onHangUp();
  }
}

// Node aborts when it cannot reset a terminal on exit, but passes over one that is closed.
function closeDeadStreams(): void {
  for (const descriptor of [0, 1, 2]) {
    if (!isatty(descriptor) && fstatSync(descriptor).isCharacterDevice()) closeSync(descriptor);
  }
}
