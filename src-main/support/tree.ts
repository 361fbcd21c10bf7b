/** Binary trees on numeric features, whatever grew them. */

export interface Leaf {
  /** What the tree predicts here. */
  value: number
  /** The total weight of the training examples that reach it. */
  weight: number
}

export interface Branch extends Leaf {
  feature: number
  threshold: number
  atMost: Tree
  above: Tree
}

export type Tree = Leaf | Branch

export function isBranch(tree: Tree): tree is Branch {
  return 'feature' in tree
}
