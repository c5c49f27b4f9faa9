import { type Diagnostic, error, type SourceFile, type Span, warning } from '../../core/diagnostics/diagnostic.ts';
import type { Block, Directive, Fragment, Selector } from '../../grammars/startit.ts';
import { SINGLE_DIRECTIVES } from './keywords.ts';

/** Text from a file, with its place. */
export interface Written {
  text: string;
  span: Span;
}

/** One block of the file: a process that can be started. */
export interface App {
  name: string;
  /** The name, with `#2`, `#3` where it repeats. */
  uniqueName: string;
  span: Span;
  isFacilitator: boolean;
  selectors: Selector[];
  /** Absent: every project. */
  projects?: string[] | undefined;
  /** The values of a directive, in order. */
  all(keyword: string): Written[];
  last(keyword: string): Written | undefined;
}

export function readApps(blocks: Block[], file: SourceFile, diagnostics: Diagnostic[]): App[] {
  const repeats = new Map<string, number>();
  return blocks.map(({ head, directives, selectors }) => {
    const span = spanOf(head, file);
    const all = (keyword: string) =>
      directives.filter((each) => each.keyword === keyword && each.value !== '').map((each) => writtenIn(each, file));
    const name = all('appname')[0]?.text ?? '';
    if (name === '') diagnostics.push(error('this block has no "appname"', span));
    else if (all('appline').length === 0) diagnostics.push(error(`"${name}" has no "appline"`, span));
    for (const keyword of SINGLE_DIRECTIVES) {
      const again = all(keyword)[1];
      if (again) diagnostics.push(warning(`"${keyword}" is repeated; the last one counts`, again.span));
    }
    const count = (repeats.get(name) ?? 0) + 1;
    repeats.set(name, count);
    return {
      name,
      uniqueName: count === 1 ? name : `${name}#${count}`,
      span,
      isFacilitator: directives.some(({ keyword }) => keyword === 'facilitator'),
      selectors,
      all,
      last: (keyword) => all(keyword).at(-1),
    };
  });
}

export const spanOf = ({ start, end }: Directive, file: SourceFile): Span => ({ file, start, end });

export const writtenIn = ({ value, valueStart, end }: Directive, file: SourceFile): Written => ({
  text: value,
  span: { file, start: valueStart, end },
});

export function partOf({ span }: Written, { text, offset }: Fragment): Written {
  const start = Math.min(span.start + offset, span.end);
  return { text, span: { file: span.file, start, end: Math.min(start + text.length, span.end) } };
}

export const wordsOf = (whole: Written): Written[] =>
  Array.from(whole.text.matchAll(/\S+/g), ({ 0: text, index }) => partOf(whole, { text, offset: index }));

/** Without one pair of enclosing double quotes. */
export const unquoted = (whole: Written): Written =>
  /^"[^"]*"$/.test(whole.text) ? partOf(whole, { text: whole.text.slice(1, -1), offset: 1 }) : whole;
