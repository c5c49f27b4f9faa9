import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import { KEYS } from './keys.ts';

const FIRST_LINE = /^[ \t]*([^\s#;].*)/m;
const OWN_SECTION = /^[ \t]*\[[ \t]*(?:(?:button|service|field|label)[ \t\u00a0]+[^\s\]]|separator[ \t\]])/im;
const ANY_SECTION = /^[ \t]*\[/m;
const RUN_KEY = /^[ \t]*run[ \t]*=/im;

export function resemblance({ text }: SourceFile): number {
  const first = FIRST_LINE.exec(text)?.[1] ?? '';
  const firstKey = /^([\w-]+)\s*=/.exec(first)?.[1]?.toLowerCase();
  const opensLikeIni = firstKey !== undefined || first.startsWith('[');
  const hasRun = RUN_KEY.test(text);
  if (OWN_SECTION.test(text)) return opensLikeIni ? 1 : hasRun ? 0.9 : 0.5;
  if (opensLikeIni && hasRun) return 0.9;
  return KEYS.top.some((key) => key === firstKey) && !ANY_SECTION.test(text) ? 0.9 : 0;
}
