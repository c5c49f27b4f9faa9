import type { Term } from '../grammars/icl.ts';

/** A term as SRI's library writes it: no blanks, and operators in prefix form. */
export function writeTerm(term: Term): string {
  switch (term.kind) {
    case 'atom':
      return term.quoted ? quote(term.name) : term.name;
    case 'struct':
      return `${term.quoted ? quote(term.name) : term.name}(${writeAll(term.args)})`;
    case 'list':
      return `[${writeAll(term.args)}]`;
    case 'group':
      return `(${writeAll(term.args)})`;
    case 'variable':
      return term.name;
    case 'number':
      return term.text;
    case 'string':
      return `icldataq("${term.text.replaceAll('"', '""')}")`;
  }
}

export const writeAtom = (name: string): string => (/^[a-z]\w*$/.test(name) ? name : quote(name));

/** The arguments of a structure, if it has this name. */
export const argumentsOf = (term: Term | undefined, name: string): Term[] | undefined =>
  term?.kind === 'struct' && term.name === name ? term.args : undefined;

export const elementsOf = (term: Term | undefined): Term[] => (term?.kind === 'list' ? term.args : []);

/** A name, however it is written: a peer may leave `TextIO` unquoted, which makes it a variable. */
export function nameOf(term: Term | undefined): string | undefined {
  if (term?.kind === 'atom' || term?.kind === 'variable') return term.name;
  return term?.kind === 'string' || term?.kind === 'number' ? term.text : undefined;
}

const quote = (name: string): string => `'${name.replaceAll("'", "''")}'`;

const writeAll = (terms: Term[]): string => terms.map(writeTerm).join(',');
