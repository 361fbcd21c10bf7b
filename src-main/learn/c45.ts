/**
 * C4.5 release 8 (Quinlan 1993, 1996) for numeric features, two classes and weighted examples: the
 * algorithm of Weka's J48, which the thesis used. A node's value is its share of the positive class.
 */
import type { Matrix } from '../support/matrix.ts'
import { partitionRows } from '../support/partition.ts'
import { isBranch, type Branch, type Leaf, type Tree } from '../support/tree.ts'

export interface Examples {
  features: Matrix
  /** 0 or 1. */
  classes: ArrayLike<number>
  weights: ArrayLike<number>
}

export interface C45Options {
  /** The least weight on each side of a split: J48's -M. */
  minLeafWeight?: number
  /** Of the pessimistic error estimate, up to 0.5; lower prunes more: J48's -C. Null does not prune. */
  confidence?: number | null
}

interface Split {
  feature: number
  threshold: number
  gain: number
  gainRatio: number
}

export function fitC45(examples: Examples, options: C45Options = {}): Tree {
  const { minLeafWeight = 2, confidence = 0.25 } = options
  const rows = Array.from({ length: examples.features.rows }, (_, row) => row)
  const orders = Array.from({ length: examples.features.columns }, (_, feature) => {
    const values = rows.map((row) => valueAt(examples.features, row, feature))
    return Int32Array.from(rows).sort((a, b) => values[a] - values[b])
  })
  const grown = collapse(grow(examples, orders, minLeafWeight))
  return confidence === null ? grown : prune(grown, examples, rows, confidence)
}

function valueAt({ columns, data }: Matrix, row: number, feature: number): number {
  return data[row * columns + feature]
}

function leafOf({ classes, weights }: Examples, rows: Iterable<number>): Leaf {
  let weight = 0
  let positive = 0
  for (const row of rows) {
    weight += weights[row]
    positive += weights[row] * classes[row]
  }
  return { weight, value: weight > 0 ? positive / weight : 0 }
}

function partition(
  { features }: Examples,
  rows: readonly number[],
  { feature, threshold }: Pick<Branch, 'feature' | 'threshold'>,
): [number[], number[]] {
  const isAtMost = (row: number): boolean => valueAt(features, row, feature) <= threshold
  return [rows.filter(isAtMost), rows.filter((row) => !isAtMost(row))]
}

/** `orders` holds the node's rows once for each feature, sorted by it, so that no node has to sort. */
function grow(examples: Examples, orders: readonly Int32Array[], minLeafWeight: number): Tree {
  const leaf = leafOf(examples, orders[0])
  if (leaf.weight < 2 * minLeafWeight || leaf.value === 0 || leaf.value === 1) return leaf
  const splits = orders
    .map((sorted, feature) => bestThreshold(examples, sorted, feature, leaf, minLeafWeight))
    .filter((split) => split !== null)
  if (splits.length === 0) return leaf

  // The gain ratio favours lopsided splits, so only those of at least average gain compete.
  const averageGain = splits.reduce((total, split) => total + split.gain, 0) / splits.length
  const { feature, threshold: midpoint } = splits
    .filter((split) => split.gain >= averageGain - 1e-3)
    .reduce((best, split) => (split.gainRatio > best.gainRatio ? split : best))
  const threshold = largestValueUpTo(examples.features, feature, midpoint)
  const isAtMost = new Uint8Array(examples.features.rows)
  for (const row of orders[0])
    isAtMost[row] = Number(valueAt(examples.features, row, feature) <= threshold)
  const divided = orders.map((sorted) => partitionRows(sorted, isAtMost))
  const [atMost, above] = [0, 1].map((side) => divided.map((sides) => sides[side]))
  return {
    ...leaf,
    feature,
    threshold,
    atMost: grow(examples, atMost, minLeafWeight),
    above: grow(examples, above, minLeafWeight),
  }
}

/** A threshold is always a value of the whole training set. */
function largestValueUpTo({ columns, data }: Matrix, feature: number, limit: number): number {
  let largest = -Infinity
  for (let at = feature; at < data.length; at += columns)
    if (data[at] <= limit) largest = Math.max(largest, data[at])
  return largest
}

/** The bits needed to say, for each of `total` cases, whether it is one of `part`. */
function information(part: number, total: number): number {
  const term = (weight: number): number => (weight > 1e-9 ? weight * Math.log2(weight) : 0)
  return term(total) - term(part) - term(total - part)
}

function bestThreshold(
  { features, classes, weights }: Examples,
  sorted: Int32Array,
  feature: number,
  node: Leaf,
  minLeafWeight: number,
): Split | null {
  const valueAtPlace = (i: number): number => valueAt(features, sorted[i], feature)
  const minSide = Math.max(minLeafWeight, Math.min(25, node.weight / 20))
  const canCutAfter = (i: number, weight: number): boolean =>
    i < sorted.length - 1 &&
    Math.min(weight, node.weight - weight) >= minSide &&
    valueAtPlace(i) !== valueAtPlace(i + 1)
  const positive = node.value * node.weight
  const best = { remaining: Infinity, threshold: 0, weight: 0 }
  let candidates = 0
  let lastCandidate = -Infinity
  for (let i = 0, weight = 0, positiveWeight = 0; i < sorted.length - 1; i++) {
    const row = sorted[i]
    const next = sorted[i + 1]
    weight += weights[row]
    positiveWeight += weights[row] * classes[row]
    if (!canCutAfter(i, weight)) continue
    // The best cut never lies inside a run of one class, because entropy is concave there.
    const isInsideRun =
      classes[row] === classes[next] &&
      lastCandidate === i - 1 &&
      canCutAfter(i + 1, weight + weights[next])
    candidates++
    lastCandidate = i
    if (isInsideRun) continue
    const remaining =
      information(positiveWeight, weight) +
      information(positive - positiveWeight, node.weight - weight)
    if (remaining < best.remaining - 1e-9)
      Object.assign(best, {
        remaining,
        threshold: (valueAtPlace(i) + valueAtPlace(i + 1)) / 2,
        weight,
      })
  }
  if (candidates === 0) return null
  // Release 8 charges the bits that it takes to name one threshold among the candidates.
  const bits = information(positive, node.weight) - best.remaining - Math.log2(candidates)
  if (bits <= 0) return null
  return {
    feature,
    threshold: best.threshold,
    gain: bits / node.weight,
    gainRatio: bits / information(best.weight, node.weight),
  }
}

function errorsOf({ value, weight }: Leaf): number {
  return weight * Math.min(value, 1 - value)
}

function sumOverLeaves(tree: Tree, measure: (leaf: Leaf) => number): number {
  if (!isBranch(tree)) return measure(tree)
  return sumOverLeaves(tree.atMost, measure) + sumOverLeaves(tree.above, measure)
}

/** Removes subtrees that get no more of their training examples right than a leaf would. */
function collapse(tree: Tree): Tree {
  if (!isBranch(tree)) return tree
  if (sumOverLeaves(tree, errorsOf) >= errorsOf(tree) - 1e-3)
    return { value: tree.value, weight: tree.weight }
  return { ...tree, atMost: collapse(tree.atMost), above: collapse(tree.above) }
}

/** The z whose upper tail under the standard normal is `tail` (Abramowitz and Stegun 26.2.23). */
function normalDeviate(tail: number): number {
  const t = Math.sqrt(-2 * Math.log(tail))
  const numerator = 2.515517 + t * (0.802853 + t * 0.010328)
  return t - numerator / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
}

/** N times U_CF(E, N): the upper confidence limit on the errors of a leaf. */
export function pessimisticErrors(errors: number, weight: number, confidence: number): number {
  if (weight === 0) return 0
  if (errors < 1) {
    const withNone = weight * (1 - confidence ** (1 / weight))
    return withNone + errors * (pessimisticErrors(1, weight, confidence) - withNone)
  }
  if (errors + 0.5 >= weight) return weight
  const z = normalDeviate(confidence)
  const rate = (errors + 0.5) / weight
  const spread = Math.sqrt((rate * (1 - rate)) / weight + (z / (2 * weight)) ** 2)
  return (weight * (rate + (z * z) / (2 * weight) + z * spread)) / (1 + (z * z) / weight)
}

/** The same splits, with the counts of other examples. */
function recount(tree: Tree, examples: Examples, rows: readonly number[]): Tree {
  const leaf = leafOf(examples, rows)
  if (!isBranch(tree)) return leaf
  const [atMost, above] = partition(examples, rows, tree)
  return {
    ...tree,
    ...leaf,
    atMost: recount(tree.atMost, examples, atMost),
    above: recount(tree.above, examples, above),
  }
}

/** Error-based pruning, bottom up: a subtree gives way to a leaf, or to its own largest branch. */
function prune(tree: Tree, examples: Examples, rows: readonly number[], confidence: number): Tree {
  if (!isBranch(tree)) return tree
  const [atMostRows, aboveRows] = partition(examples, rows, tree)
  const atMost = prune(tree.atMost, examples, atMostRows, confidence)
  const above = prune(tree.above, examples, aboveRows, confidence)
  const kept = { ...tree, atMost, above }
  const leaf = { value: tree.value, weight: tree.weight }
  const raised = recount(atMost.weight > above.weight ? atMost : above, examples, rows)
  const [keptErrors, leafErrors, raisedErrors] = [kept, leaf, raised].map((candidate) =>
    sumOverLeaves(candidate, (each) => pessimisticErrors(errorsOf(each), each.weight, confidence)),
  )
  // C4.5 takes the simpler tree unless it is worse by a tenth of an error.
  if (leafErrors <= Math.min(keptErrors, raisedErrors) + 0.1) return leaf
  return raisedErrors <= keptErrors + 0.1 ? prune(raised, examples, rows, confidence) : kept
}
