/**
 * Gradient-boosted trees for the logistic loss, with Newton steps (Friedman 2001; Chen and Guestrin
 * 2016). They start from given log odds and learn only what to add, so with little evidence, or
 * where the start was already right, they add nearly nothing.
 */
import type { Matrix } from '../support/matrix.ts'
import { partitionRows } from '../support/partition.ts'
import { seededRandom } from '../support/random.ts'
import type { Tree } from '../support/tree.ts'
import { binFeature } from './binning.ts'

export interface BoostingExamples {
  features: Matrix
  /** 0 or 1, or the share of an example that is of class 1. */
  classes: ArrayLike<number>
  startingLogits: ArrayLike<number>
  /** What each example counts for. */
  weight: number
}

export interface BoostingOptions {
  rounds: number
  depth: number
  learningRate: number
  /** The L2 penalty on a leaf's value, in units of weighted curvature. */
  shrinkage: number
  minLeafWeight: number
  /** The share of the features that each tree may use. */
  featureShare: number
  seed?: number
}

const BINS = 32

/** For each bin in turn: the sum of its rows' gradients, that of their curvatures, and their number. */
function histogram(
  rows: Int32Array,
  bins: Uint8Array,
  gradients: Float64Array,
  curvatures: Float64Array,
): Float64Array {
  const sums = new Float64Array(3 * BINS)
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]
    const at = 3 * bins[row]
    sums[at] += gradients[row]
    sums[at + 1] += curvatures[row]
    sums[at + 2]++
  }
  return sums
}

function totalAt(rows: Int32Array, values: Float64Array): number {
  let total = 0
  for (let i = 0; i < rows.length; i++) total += values[rows[i]]
  return total
}

export function fitBoostedTrees(examples: BoostingExamples, options: BoostingOptions): Tree[] {
  const { features, classes, weight } = examples
  const binned = Array.from({ length: features.columns }, (_, feature) =>
    binFeature(features, feature, BINS),
  )
  const logits = Float64Array.from(examples.startingLogits)
  const gradients = new Float64Array(features.rows)
  const curvatures = new Float64Array(features.rows)
  const isAtMost = new Uint8Array(features.rows)
  const quality = (gradient: number, curvature: number): number =>
    gradient ** 2 / (curvature + options.shrinkage)

  function bestSplit(
    rows: Int32Array,
    usable: readonly number[],
    gradient: number,
    curvature: number,
  ) {
    let best: { feature: number; bin: number } | undefined
    let bestQuality = quality(gradient, curvature) + 1e-9
    for (const feature of usable) {
      const sums = histogram(rows, binned[feature].bins, gradients, curvatures)
      for (let bin = 0, g = 0, h = 0, count = 0; bin < BINS - 1; bin++) {
        g += sums[3 * bin]
        h += sums[3 * bin + 1]
        count += sums[3 * bin + 2]
        if (Math.min(count, rows.length - count) * weight < Math.max(weight, options.minLeafWeight))
          continue
        const split = quality(g, h) + quality(gradient - g, curvature - h)
        if (split > bestQuality) [best, bestQuality] = [{ feature, bin }, split]
      }
    }
    return best
  }

  /** Also adds the tree's values to the rows' log odds. */
  function grow(rows: Int32Array, usable: readonly number[], depth: number): Tree {
    const [gradient, curvature] = [totalAt(rows, gradients), totalAt(rows, curvatures)]
    const leaf = {
      weight: rows.length * weight,
      value: (-options.learningRate * gradient) / (curvature + options.shrinkage),
    }
    const split = depth > 0 ? bestSplit(rows, usable, gradient, curvature) : undefined
    if (!split) {
      for (let i = 0; i < rows.length; i++) logits[rows[i]] += leaf.value
      return leaf
    }
    const { bins, thresholds } = binned[split.feature]
    for (let i = 0; i < rows.length; i++) isAtMost[rows[i]] = Number(bins[rows[i]] <= split.bin)
    const [atMost, above] = partitionRows(rows, isAtMost).map((side) =>
      grow(side, usable, depth - 1),
    )
    return { ...leaf, feature: split.feature, threshold: thresholds[split.bin], atMost, above }
  }

  const random = seededRandom(options.seed ?? 0)
  const allRows = Int32Array.from(logits.keys())
  return Array.from({ length: options.rounds }, () => {
    for (let row = 0; row < logits.length; row++) {
      const probability = 1 / (1 + Math.exp(-logits[row]))
      gradients[row] = weight * (probability - classes[row])
      curvatures[row] = weight * probability * (1 - probability)
    }
    const usable = [...binned.keys()].filter(() => random() < options.featureShare)
    return grow(allRows, usable, options.depth)
  })
}
