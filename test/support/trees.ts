import { isBranch } from '#main/support/tree.ts'

/** What a tree means, as a check on its ONNX form. */
export function predict(tree, features) {
  let node = tree
  while (isBranch(node)) node = features[node.feature] <= node.threshold ? node.atMost : node.above
  return node.value
}

export const leafCount = (tree) =>
  isBranch(tree) ? leafCount(tree.atMost) + leafCount(tree.above) : 1
