import { diagnosticsOf } from '../../core/diagnostics/diagnostic.ts';
import { jobOf, type Runnable } from '../../core/model/entry.ts';
import type { Dependency } from '../../core/model/job.ts';
import type { Panel } from '../../core/model/panel.ts';
import { assignIds, indexRunnables } from '../../core/model/tree.ts';
import type { Token } from '../../grammars/cfg.ts';
import type { Report } from './report.ts';

export interface Declared {
  entry: Runnable;
  /** As in its section's header, which differs from the id when there is a `label`. */
  path: string;
  after: Token[];
}

/** Each is compared with every entry, for a suggestion. */
const MOST_MISSES = 10;

/** Fills in each job's `after`. */
export function linkDependencies(declared: Declared[], panel: Panel, report: Report): void {
  if (declared.every(({ after }) => after.length === 0)) return;
  const byName = indexRunnables(assignIds(panel).entries);
  const byPath = new Map(declared.toReversed().map(({ path, entry }) => [path, entry]));
  const ignoringCase = new Map([...byPath].map(([path, entry]) => [path.toLowerCase(), entry]));

  let misses = 0;
  const find = (name: Token): Dependency[] => {
    if (misses >= MOST_MISSES) return [];
    try {
      const entry = byPath.get(name.text) ?? ignoringCase.get(name.text.toLowerCase()) ?? byName(name.text);
      if (jobOf(entry)) return [{ entry, span: report.span(name) }];
      report.error(`"${entry.label}" runs no command, so nothing can wait for it`, name);
    } catch (thrown) {
      misses += 1;
      for (const { message, hint } of diagnosticsOf(thrown)) report.error(message, name, hint);
    }
    return [];
  };
  for (const { entry, after } of declared) {
    const job = jobOf(entry);
    if (job) job.after = after.flatMap(find);
  }
}
