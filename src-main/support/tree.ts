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

export function predict(tree: Tree, features: ArrayLike<number>): number {
  let node = tree
  while (isBranch(node)) node = features[node.feature] <= node.threshold ? node.atMost : node.above
  return node.value
}

export function leafCount(tree: Tree): number {
  return isBranch(tree) ? leafCount(tree.atMost) + leafCount(tree.above) : 1
}
