import { error, PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Scope } from '../../core/expansion/scope.ts';
import { type Capture, checkFields } from '../../core/forms/field-errors.ts';
import { usedFields } from '../../core/forms/form-fields.ts';
import type { Runnable } from '../../core/model/entry.ts';
import type { FieldErrors } from '../../core/model/field.ts';
import type { Panel } from '../../core/model/panel.ts';
import { indexRunnables } from '../../core/model/tree.ts';
import { askOnTerminal } from './ask.ts';

export function entriesNamed(names: string[], panel: Panel): Runnable[] {
  const entries = [...new Set(names.map(indexRunnables(panel.entries)))];
  const dimmed = entries.find(({ disabled }) => disabled !== undefined);
  if (dimmed) throw new PanelError(`"${dimmed.label}" is disabled: ${dimmed.disabled}`);
  return entries;
}

/** Applies every rule of the fields that the entries use, `check` commands included. */
export async function requireValidFields(entries: Runnable[], panel: Panel, scope: Scope): Promise<void> {
  const errors = await checkFields(usedFields(entries, panel, scope), scope, capture);
  refuseFields(errors, scope);
}

export function refuseFields(errors: FieldErrors, scope: Scope): void {
  if (errors.size === 0) return;
  const problems = [...errors].map(([name, problem]) => {
    const { label, type } = scope.field(name);
    const flag = type === 'secret' ? `--set-env ${name}=VARIABLE` : `--set ${name}=VALUE`;
    return error(
      `${label}${/^(is|must|fails) /.test(problem) ? '' : ':'} ${problem}`,
      undefined,
      `set it with ${flag}`,
    );
  });
  throw new PanelError(problems);
}

/** Asks each entry's question. Where nobody can answer, that is a usage error. */
export async function isConfirmed(entries: Runnable[], scope: Scope): Promise<boolean> {
  for (const { label, confirm } of entries) {
    if (!confirm) continue;
    const question = scope.expand(confirm).shown;
    const answer = await askOnTerminal(question);
    if (answer === false) return false;
    if (answer === undefined) {
      throw new PanelError(
        `"${label}" asks first: ${question}`,
        undefined,
        'there is no terminal to ask on; --yes confirms',
      );
    }
  }
  return true;
}

// Loaded late: most entries have no check, and it takes long to load.
const capture: Capture = async (launch) => (await import('../../supervisor/foreground/capture.ts')).capture(launch);
