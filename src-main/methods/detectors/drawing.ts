import type { TreeDrawing } from '#shared/api/models.ts'
import { isBranch, type Tree } from '../../support/tree.ts'

export interface Legend {
  featureName(feature: number): string
  leafText(value: number): string
  /** From -1, instrumental, to 1, vocal. */
  leaning(value: number): number
}

/** For a tree whose weights are seconds of audio. */
export function drawTree(tree: Tree, legend: Legend): TreeDrawing {
  const node = { seconds: tree.weight, leaning: legend.leaning(tree.value) }
  if (!isBranch(tree)) return { ...node, text: legend.leafText(tree.value), children: [] }
  return {
    ...node,
    text: `${legend.featureName(tree.feature)} ≤ ${Number(tree.threshold.toPrecision(3))}`,
    children: [drawTree(tree.atMost, legend), drawTree(tree.above, legend)],
  }
}
