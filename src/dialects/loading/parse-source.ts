import { PanelError, type SourceFile } from '../../core/diagnostics/diagnostic.ts';
import { limits, pastLimit } from '../../core/limits.ts';

interface GrammarFailure extends Error {
  location: { start: { offset: number }; end: { offset: number } };
}

/** For a grammar that counts its entries, so as to stop as soon as there are too many. */
export const ENTRY_LIMIT = { most: limits.entries, tooMany: pastLimit.entries };

/** Runs a grammar on a file, and turns its refusal into a diagnostic. */
export function parseSource<Tree>(source: SourceFile, parse: (text: string) => Tree): Tree {
  try {
    return parse(source.text);
  } catch (thrown) {
    if (!(thrown instanceof Error && 'location' in thrown)) throw thrown;
    const { message, location } = thrown as GrammarFailure;
    const span = { file: source, start: location.start.offset, end: location.end.offset };
    throw new PanelError(message.replace(/^Expected/, 'expected').replace(/\.$/, ''), span);
  }
}
