import { PanelError } from '../../core/diagnostics/diagnostic.ts';

export interface Arguments {
  files: string[];
  help: boolean;
  choices: boolean;
  horizontal: boolean;
  perRow?: number;
  title?: string;
  iconTitle?: string;
  quitButton: boolean;
  quitLabel?: string;
  quitCommand?: string;
  debugLevel: number;
}

const SWITCHES: Record<string, Partial<Arguments>> = { c: { choices: true }, h: { horizontal: true } };

const VALUES: Record<string, (value: string) => Partial<Arguments>> = {
  b: (value) => ({ perRow: wholeNumber('-b', value, 1) }),
  w: (title) => ({ title }),
  i: (iconTitle) => ({ iconTitle }),
  q: (value) => ({ quitButton: wholeNumber('-q', value) !== 0 }),
  Q: (quitLabel) => ({ quitLabel }),
  l: (quitCommand) => ({ quitCommand }),
  x: (value) => ({ debugLevel: wholeNumber('-x', value) }),
  X: () => ({}),
  Y: () => ({}),
};

/** XView took these out before the program saw them. Each has this many values. */
const WINDOW_OPTIONS = new Map([
  ['-Wp', 2],
  ['-WP', 2],
  ['-Ws', 2],
  ['-Wi', 0],
  ['-geometry', 1],
  ['-display', 1],
  ['-font', 1],
  ['-fn', 1],
]);

/** As getopt reads them: `-b 1`, `-b1` and `-chb1` all work. */
export function readArguments(args: string[]): Arguments {
  const read: Arguments = {
    files: [],
    help: false,
    choices: false,
    horizontal: false,
    quitButton: false,
    debugLevel: 0,
  };
  const words = args.values();
  const nextWord = (option: string): string => {
    const { value } = words.next();
    if (value === undefined) throw new PanelError(`${option} needs a value`);
    return value;
  };
  for (const word of words) {
    const ignoredValues = WINDOW_OPTIONS.get(word);
    if (ignoredValues !== undefined) for (let left = ignoredValues; left > 0; left -= 1) nextWord(word);
    else if (word === '--') read.files.push(...words);
    else if (word === '--help' || word === '-help') read.help = true;
    else if (/^-./.test(word)) readLetters(word, read, nextWord);
    else read.files.push(word);
  }
  return read;
}

function readLetters(word: string, read: Arguments, nextWord: (option: string) => string): void {
  for (let at = 1; at < word.length; at += 1) {
    const letter = word.charAt(at);
    const withValue = VALUES[letter];
    if (withValue) {
      Object.assign(read, withValue(word.slice(at + 1) || nextWord(`-${letter}`)));
      return;
    }
    if (!SWITCHES[letter]) {
      throw new PanelError(`unknown option "${word}"`, undefined, '"panel mbuttons --help" lists the options');
    }
    Object.assign(read, SWITCHES[letter]);
  }
}

function wholeNumber(option: string, value: string, least?: number): number {
  if (/^[+-]?\d{1,9}$/.test(value) && (least === undefined || Number(value) >= least)) return Number(value);
  throw new PanelError(
    `${option} needs a whole number${least === undefined ? '' : ` of ${least} or more`}, not "${value}"`,
  );
}
