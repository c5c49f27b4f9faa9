import type { Input, Key, Mouse } from './key.ts';

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
const STATUS_REPLY = `${ESC}[0n`;

/** Esc alone, or the start of a sequence that a slow link has cut in two? Only waiting tells. */
const PATIENCE_MS = { escape: 30, sequence: 400, paste: 3000 };

const SEQUENCE = /\x1b\[M[\s\S]{3}|\x1b\[\[[A-E]|\x1b\[(?!M|\[)[0-?]*[ -/]*[@-~]|\x1bO[A-DFHMP-S]/y;
const UNFINISHED = /\x1b(\[M[\s\S]{0,2}|\[\[|\[[0-?]*[ -/]*|O)?$/y;

const CONTROLS: Record<string, string> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\x7f': 'backspace',
  '\b': 'backspace',
  [ESC]: 'escape',
};
const BY_LETTER: Record<string, string> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  F: 'end',
  H: 'home',
  M: 'enter',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
  Z: 'shift-tab',
};
const BY_NUMBER: Record<string, string> = {
  1: 'home',
  2: 'insert',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  ...Object.fromEntries([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, index) => [code, `f${index + 1}`])),
};

/** Turns what the terminal sends into one event a key, however it was cut into chunks. */
export class Decoder {
  private pending = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly onInput: (input: Input) => void,
    private readonly onStatusReply: () => void = () => {},
  ) {}

  write(chunk: string): void {
    this.pending += chunk;
    this.drain(false);
  }

  private drain(giveUp: boolean): void {
    clearTimeout(this.timer);
    let at = 0;
    while (at < this.pending.length) {
      const length = this.decodeAt(at, giveUp);
      if (length === 0) break;
      at += length;
    }
    this.pending = this.pending.slice(at);
    if (this.pending === '') return;
    const kind = this.pending === ESC ? 'escape' : this.pending.startsWith(PASTE_START) ? 'paste' : 'sequence';
    // Through setImmediate, so that bytes which came while the process was busy are read first.
    const waitedFor = this.pending;
    const expire = () => setImmediate(() => this.pending === waitedFor && this.drain(true));
    this.timer = setTimeout(expire, PATIENCE_MS[kind]);
  }

  /** How much it used; 0 to wait for more. */
  private decodeAt(at: number, giveUp: boolean): number {
    const text = this.pending;
    if (text.startsWith(PASTE_START, at)) {
      const end = text.indexOf(PASTE_END, at);
      if (end === -1 && !giveUp) return 0;
      this.onInput({ kind: 'paste', text: text.slice(at + PASTE_START.length, end === -1 ? undefined : end) });
      return end === -1 ? text.length - at : end + PASTE_END.length - at;
    }
    SEQUENCE.lastIndex = at;
    UNFINISHED.lastIndex = at;
    const sequence = SEQUENCE.exec(text)?.[0];
    if (!sequence && !giveUp && UNFINISHED.test(text)) return 0;
    const raw = sequence ?? String.fromCodePoint(text.codePointAt(at) ?? 0);
    if (raw === STATUS_REPLY) this.onStatusReply();
    else this.onInput(sequence ? (readMouse(raw) ?? { kind: 'key', name: nameOf(raw), raw }) : readCharacter(raw));
    return raw.length;
  }
}

function readCharacter(raw: string): Key {
  const control = CONTROLS[raw];
  if (control) return { kind: 'key', name: control, raw };
  if (raw < ' ') return { kind: 'key', name: `ctrl-${String.fromCharCode(raw.charCodeAt(0) + 64).toLowerCase()}`, raw };
  return { kind: 'key', name: raw === ' ' ? 'space' : raw, text: raw, raw };
}

function nameOf(sequence: string): string {
  const final = sequence.slice(-1);
  if (sequence[2] === '[') return `f${'ABCDE'.indexOf(final) + 1}`;
  const [first = '', modifiers = '1', code] = sequence.slice(2, -1).split(';');
  const isEscape = first === '27' && (final === 'u' || code === '27');
  const name = isEscape ? 'escape' : final === '~' ? BY_NUMBER[first] : BY_LETTER[final];
  if (!name) return 'unknown';
  const bits = Number(modifiers) - 1;
  return `${bits & 4 ? 'ctrl-' : ''}${bits & 2 ? 'alt-' : ''}${bits & 1 ? 'shift-' : ''}${name}`;
}

function readMouse(sequence: string): Mouse | undefined {
  const isOldStyle = sequence[2] === 'M' && sequence.length === 6;
  if (!isOldStyle && sequence[2] !== '<') return undefined;
  const [code = 0, x = 1, y = 1] = isOldStyle
    ? [...sequence.slice(3)].map((character) => character.charCodeAt(0) - 32)
    : sequence.slice(3, -1).split(';').map(Number);
  const released = isOldStyle ? (code & 67) === 3 : sequence.endsWith('m');
  const wheel = (code & 3) === 0 ? 'wheel-up' : (code & 3) === 1 ? 'wheel-down' : 'release';
  const action = code & 64 ? wheel : released ? 'release' : code & 32 ? 'drag' : 'press';
  return { kind: 'mouse', action, code, x: x - 1, y: y - 1 };
}
