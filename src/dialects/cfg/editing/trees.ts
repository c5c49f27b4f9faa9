import type { SourceFile } from '../../../core/diagnostics/diagnostic.ts';
import { type CfgTree, parseCfg } from '../../../grammars/cfg.ts';

let latest: { source: SourceFile; tree: CfgTree }[] = [];

/** A change looks at the same two texts many times. Older trees are let go, since undo keeps every text. */
export function treeOf({ source }: { source: SourceFile }): CfgTree {
  const found = latest.find((each) => each.source === source) ?? { source, tree: parseCfg(source.text) };
  latest = [found, ...latest.filter((each) => each !== found)].slice(0, 2);
  return found.tree;
}
