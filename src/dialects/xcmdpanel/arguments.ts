import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import { didYouMean } from '../../core/diagnostics/suggest.ts';
import { readResourceLine } from '../x-resources/index.ts';
import type { Request } from './settings.ts';

export interface Arguments extends Request {
  files: string[];
  help: boolean;
}

const SWITCHES: Record<string, Request['switches']> = {
  '-debug': { debug: true },
  '-ghost': { ghost: true },
  '-noghost': { ghost: false },
  '-boxed': { paned: false },
  '-paned': { paned: true },
  '-oneshot': { oneshot: true },
  '-persist': { oneshot: false },
};

const TOOLKIT_SWITCHES = ['-iconic', '-reverse', '-rv', '+rv', '-synchronous', '+synchronous'];

const TOOLKIT_VALUES = [
  ...['-xrm', '-name', '-title', '-display', '-geometry', '-font', '-fn', '-background', '-bg', '-foreground', '-fg'],
  ...['-bordercolor', '-bd', '-borderwidth', '-bw', '-selectionTimeout', '-xnllanguage', '-xtsessionID'],
];

const OPTIONS = ['-help', '--help', ...Object.keys(SWITCHES), ...TOOLKIT_SWITCHES, ...TOOLKIT_VALUES];

/** Options come in any order, and of two opposites the later wins. */
export function readArguments(args: string[]): Arguments {
  const read: Arguments = { files: [], help: false, switches: {}, resources: [] };
  const words = args.values();
  for (const word of words) {
    if (!/^[-+]./.test(word)) {
      read.files.push(word);
      continue;
    }
    const option = optionNamed(word);
    if (option.endsWith('-help')) read.help = true;
    Object.assign(read.switches, SWITCHES[option]);
    if (!TOOLKIT_VALUES.includes(option)) continue;
    const { value } = words.next();
    if (value === undefined) throw new PanelError(`${option} needs a value`);
    if (option === '-xrm') read.resources.push(readResourceLine(value));
    if (option === '-name') read.name = value;
    if (option === '-title') read.title = value;
  }
  return read;
}

// The X Toolkit takes any beginning that only one option has.
function optionNamed(word: string): string {
  const [option, ...others] = OPTIONS.includes(word) ? [word] : OPTIONS.filter((each) => each.startsWith(word));
  if (option === undefined) {
    const hint = didYouMean(word, OPTIONS) ?? '"panel xcmdpanel -help" lists the options';
    throw new PanelError(`unknown option "${word}"`, undefined, hint);
  }
  if (others.length === 0) return option;
  throw new PanelError(`the option "${word}" is ambiguous`, undefined, `use one of ${[option, ...others].join(', ')}`);
}
