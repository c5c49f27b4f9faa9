declare module '*.peggy' {
  /** Each grammar's `.ts` neighbour names the tree's type. */
  export function parse<Tree>(text: string, options?: { startRule?: string; [name: string]: unknown }): Tree;
}
