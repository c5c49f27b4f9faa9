import type { Scope } from '../expansion/scope.ts';
import { jobOf, type Runnable } from '../model/entry.ts';
import type { Field } from '../model/field.ts';
import type { Invocation } from '../model/job.ts';
import type { Panel } from '../model/panel.ts';
import { referencedFields, type Template } from '../model/template.ts';
import { startOrder } from '../plan/start-order.ts';

/** What an entry's form shows. */
export function formFields(entry: Runnable, panel: Panel, scope: Scope): Field[] {
  const fields = entry.form?.map((name) => scope.field(name)) ?? usedFields([entry], panel, scope);
  return fields.filter((field) => !field.hidden);
}

/** Every field that running these entries reads, also through other fields and dependencies, in the panel's order. */
export function usedFields(entries: Runnable[], panel: Panel, scope: Scope): Field[] {
  const used = new Set(startOrder(entries).flatMap(templatesOfEntry).flatMap(referencedFields));
  if (used.size === 0) return [];
  // A set's iterator also visits what is added on the way.
  for (const name of used) {
    for (const other of templatesOfField(scope.field(name)).flatMap(referencedFields)) used.add(other);
  }
  return panel.fields.filter((field) => used.has(field.name));
}

export function invocationsOfEntry(entry: Runnable): Invocation[] {
  const job = jobOf(entry);
  if (!job) return [];
  const check = job.ready?.kind === 'run' ? job.ready.invocation : undefined;
  return [job, check, job.onReady, job.onExit].filter((each) => each !== undefined);
}

export const invocationsOfField = (field: Field): Invocation[] =>
  [field.check, field.choicesFrom].filter((each) => each !== undefined);

function templatesOfEntry(entry: Runnable): Template[] {
  const ready = jobOf(entry)?.ready;
  const templates = invocationsOfEntry(entry).flatMap(templatesOfInvocation);
  if (entry.confirm) templates.push(entry.confirm);
  if (ready && 'target' in ready) templates.push(ready.target);
  if (ready && 'settings' in ready) templates.push(...Object.values(ready.settings));
  return templates;
}

const templatesOfField = (field: Field): Template[] => [
  field.default,
  ...invocationsOfField(field).flatMap(templatesOfInvocation),
];

function templatesOfInvocation({ command, dir, host, env = [] }: Invocation): Template[] {
  const line = command.kind === 'shell' ? [command.script] : command.argv;
  return [...line, dir, host, ...env.map(({ value }) => value)].filter((each) => each !== undefined);
}
