import { PanelError } from '../core/diagnostics/diagnostic.ts';
import type { ScreenOptions } from './screen-options.ts';

/** Resolves to the exit status, with the terminal restored and the client and the document closed. */
export async function runScreen(_options: ScreenOptions): Promise<number> {
  throw new PanelError('the screen is not written yet');
}
