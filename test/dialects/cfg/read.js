import { locate } from '../../../src/core/diagnostics/format.ts';
import { Scope } from '../../../src/core/expansion/scope.ts';
import { flatten, indexRunnables } from '../../../src/core/model/tree.ts';
import { planJobs } from '../../../src/core/plan/plan.ts';
import { sandbox } from '../../support/sandbox.js';

export function read(text, files = {}) {
  const box = sandbox({ 'panel.cfg': text, ...files });
  const document = box.open('panel.cfg');
  const { entries, fields } = document.panel;
  const plans = (name, values = {}) =>
    planJobs([indexRunnables(entries)(name)], new Scope(fields, new Map(Object.entries(values))));
  return {
    ...document,
    box,
    ids: flatten(entries).map(({ id }) => id),
    plans,
    plan: (...args) => plans(...args).at(-1),
  };
}

/** Each as `file:line: message (hint)`, whether or not the file opens. */
export function problemsOf(text, files) {
  let diagnostics;
  try {
    ({ diagnostics } = read(text, files));
  } catch (thrown) {
    ({ diagnostics } = thrown);
    if (!diagnostics) throw thrown;
  }
  return diagnostics.map(({ severity, message, span, hint }) => {
    const place = span ? `${span.file.name}:${locate(span).line}: ` : '';
    return `${place}${severity}: ${message}${hint ? ` (${hint})` : ''}`;
  });
}
