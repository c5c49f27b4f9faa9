import { diagnosticsOf } from '../../core/diagnostics/diagnostic.ts';
import { formatDiagnostics } from '../../core/diagnostics/format.ts';
import { showMessage } from '../dialogs/reader.tsx';
import type { Ui } from '../state/ui.ts';

/** Runs an action. Whatever goes wrong becomes a message, and the panel goes on. */
export function guard(ui: Ui, action: () => unknown): void {
  const report = (thrown: unknown) => showMessage(ui.dialogs, 'Error', formatDiagnostics(diagnosticsOf(thrown)), 'red');
  try {
    const result = action();
    if (result instanceof Promise) result.then(() => ui.shell.changed(), report);
  } catch (thrown) {
    void report(thrown);
  }
}
