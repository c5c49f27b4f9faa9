import { diagnosticsOf } from '../../core/diagnostics/diagnostic.ts';
import { Scope } from '../../core/expansion/scope.ts';
import { checkFields } from '../../core/forms/field-errors.ts';
import { formFields, usedFields } from '../../core/forms/form-fields.ts';
import { jobOf, type Runnable } from '../../core/model/entry.ts';
import type { Field, FieldErrors, Values } from '../../core/model/field.ts';
import { planLaunch } from '../../core/plan/launch.ts';
import { fillIn } from '../dialogs/form-dialog.tsx';
import { showMessage } from '../dialogs/reader.tsx';
import { commandOf } from '../drawing/description-lines.ts';
import { attempt } from '../state/attempt.ts';
import { Form } from '../state/form.ts';
import { say, type Ui } from '../state/ui.ts';

interface Request {
  title: string;
  fields: Field[];
  /** The entries that will run with the values; none when they are only being set. */
  running?: Runnable[];
  previewOf?: Runnable | undefined;
  errors?: FieldErrors;
}

/** Keys typed ahead wait this long for a field's own commands. */
const COMMAND_HOLD_MS = 2000;

/** Values that these entries can run with: the given ones if they will do and no form is due, else from a form. */
export async function settleValues(
  ui: Ui,
  entries: Runnable[],
  values: Values,
  formIsDue: boolean,
): Promise<Values | undefined> {
  const { panel } = ui.session;
  const scope = new Scope(panel.fields, values);
  const shown = new Set(entries.flatMap((entry) => formFields(entry, panel, scope)));
  const [only] = entries.length === 1 ? entries : [];
  const request = { title: only?.label ?? 'Start', running: entries, previewOf: only };
  if (formIsDue && shown.size > 0) return askForValues(ui, { ...request, fields: [...shown] });

  const used = usedFields(entries, panel, scope);
  const errors = await check(ui, used, scope);
  // A secret is never remembered, so a new screen has to ask for it.
  const lacksSecret =
    used.some(({ type, name }) => type === 'secret' && scope.value(name).text === '') &&
    !entries.every((entry) => ui.session.knowsSecretsOf(entry));
  if (errors.size === 0 && !(lacksSecret && shown.size > 0)) return values;

  for (const field of used) if (errors.has(field.name) && !field.hidden) shown.add(field);
  if (!ui.form && shown.size > 0) return askForValues(ui, { ...request, fields: [...shown], errors });
  ui.form?.showErrors(errors);
  const problems = [...errors].map(([name, problem]) => `${scope.field(name).label}: ${problem}`);
  await showMessage(ui.dialogs, request.title, problems.join('\n'), 'red');
  return undefined;
}

/** The form, without running anything. */
export async function showOptions(ui: Ui, entry: Runnable, only?: Field): Promise<void> {
  const fields = only ? [only] : formFields(entry, ui.session.panel, ui.session.scope);
  if (fields.length === 0) return say(ui, `${entry.label} has no options`);
  const values = await askForValues(ui, { title: entry.label, fields, previewOf: entry });
  if (values) ui.session.noteOptions(entry, values);
}

export async function askForValues(
  ui: Ui,
  { title, fields, running, previewOf, errors }: Request,
): Promise<Values | undefined> {
  const { session } = ui;
  const { panel } = session;
  const form = new Form(
    fields,
    panel.fields,
    { values: session.values },
    (previewOf && folderOf(previewOf, session.scope)) ?? session.document.project.dir,
  );
  if (errors) form.showErrors(errors);
  void ui.shell.hold(fetchChoices(ui, form), COMMAND_HOLD_MS);
  const submitted = await fillIn(ui.dialogs, {
    title,
    form,
    verb: running ? 'run' : 'keep',
    preview: (scope) => previewOf && commandOf(previewOf, { scope }),
    check: (scope) => check(ui, [...new Set([...fields, ...usedFields(running ?? [], panel, scope)])], scope),
  });
  if (!submitted) return undefined;
  const trouble = session.commit(form.holder.values, fields);
  if (trouble) say(ui, trouble, true);
  return session.values;
}

function folderOf(entry: Runnable, scope: Scope): string | undefined {
  const job = jobOf(entry);
  return job && attempt(() => planLaunch(job, scope).dir);
}

async function check(ui: Ui, fields: Field[], scope: Scope): Promise<FieldErrors> {
  try {
    return await ui.shell.hold(checkFields(fields, scope, ui.options.capture), COMMAND_HOLD_MS);
  } catch (thrown) {
    return new Map(fields.slice(0, 1).map(({ name }) => [name, diagnosticsOf(thrown)[0]?.message ?? '']));
  } finally {
    ui.shell.changed();
  }
}

async function fetchChoices(ui: Ui, form: Form): Promise<void> {
  const fetch = async (field: Field): Promise<void> => {
    if (!field.choicesFrom) return;
    form.fetched.set(field.name, undefined);
    try {
      const { status, stdout, stderr } = await ui.options.capture(planLaunch(field.choicesFrom, form.scope));
      if (status !== 0) throw new Error(stderr.trim().split('\n').at(-1) || `exit ${status}`);
      const values = new Set(stdout.split(/\r?\n/).filter((line) => line.trim() !== ''));
      form.fetched.set(
        field.name,
        [...values].map((value) => ({ value, label: value })),
      );
      const current = form.textOf(field);
      const choices = form.choicesOf(field);
      if (current === '' || (!field.other && !choices.some(({ value }) => value === current)))
        form.choose(field, choices[0]);
    } catch (thrown) {
      form.fetched.set(field.name, []);
      form.errors = new Map([
        ...form.errors,
        [field.name, `cannot list the choices: ${diagnosticsOf(thrown)[0]?.message}`],
      ]);
    }
    ui.shell.changed();
  };
  await Promise.all(form.fields.map(fetch));
}
