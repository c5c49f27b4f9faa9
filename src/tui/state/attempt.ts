import { PanelError } from '../../core/diagnostics/diagnostic.ts';

/** For showing things: a value that cannot be expanded is reported when it is used. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof PanelError) return undefined;
    throw thrown;
  }
}
