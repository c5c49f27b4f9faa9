import { PanelError } from '../diagnostics/diagnostic.ts';
import { didYouMean } from '../diagnostics/suggest.ts';
import { EVERY_PROJECT } from './panel.ts';

const MOST_LISTED = 10;

/** The project of this name, in any letter case; nothing for every project. Throws a PanelError for a miss. */
export function findProject(projects: string[], wanted: string): string | undefined {
  const names = [...projects, EVERY_PROJECT];
  const found = names.includes(wanted) ? wanted : names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  if (found !== undefined) return found === EVERY_PROJECT ? undefined : found;
  const hint = didYouMean(wanted, names) ?? `use one of ${names.slice(0, MOST_LISTED).join(', ')}`;
  throw new PanelError(`no project is called "${wanted}"`, undefined, hint);
}
