import type { Span } from '../../core/diagnostics/diagnostic.ts';

export interface Resource {
  /** Such as `*Menu.file`. */
  pattern: string;
  value: string;
  span?: Span | undefined;
}

/** One step of a lookup: the program, a widget, or last the resource itself. */
export type Level = readonly [name: string, className: string];

interface Node {
  /** Keyed by binding and component: `.file`, `*Menu`. */
  next?: Map<string, Node>;
  resource?: Resource;
}

// No lookup is this long, and each component costs a node.
const LONGEST_PATTERN = 4096;

/** Resources, weakest first: a later one replaces an identical pattern, and otherwise the more specific wins. */
export class ResourceDatabase {
  private readonly root: Node = {};

  constructor(resources: Iterable<Resource>) {
    for (const resource of resources) {
      if (resource.pattern.length > LONGEST_PATTERN) continue;
      let node = this.root;
      for (const [, bindings = '', component] of resource.pattern.matchAll(/([.*]*)([^.*]+|$)/g)) {
        if (!component) break;
        const key = (bindings.includes('*') ? '*' : '.') + component;
        node.next ??= new Map();
        const child = node.next.get(key) ?? {};
        node.next.set(key, child);
        node = child;
      }
      node.resource = resource;
    }
  }

  /** X's precedence, level by level: a name, then a class, then `?`, then skipping; `.` before `*`. */
  find(path: Level[]): Resource | undefined {
    // Without this, patterns such as `*a*a*a*b` would be tried in exponentially many ways.
    const tried = path.map(() => new Set<Node>());
    const search = (node: Node, depth: number, bindings: string): Resource | undefined => {
      const level = path[depth];
      if (!level || !node.next) return undefined;
      for (const component of [...level, '?']) {
        for (const binding of bindings) {
          const child = node.next.get(binding + component);
          if (!child || tried[depth]?.has(child)) continue;
          tried[depth]?.add(child);
          const found = depth === path.length - 1 ? child.resource : search(child, depth + 1, '.*');
          if (found) return found;
        }
      }
      return search(node, depth + 1, '*');
    };
    return search(this.root, 0, '.*');
  }
}
