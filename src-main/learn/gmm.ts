/** Gaussian mixtures with diagonal covariances, fitted by k-means and then EM (thesis 3.2.1). */
import { rowOf, type Matrix } from '../support/matrix.ts'
import { seededRandom } from '../support/random.ts'
import { kMeans } from './kmeans.ts'

export interface Gmm {
  dimensions: number
  /** One for each component. */
  weights: Float64Array
  /** Components by dimensions, as are the variances. */
  means: Float64Array
  variances: Float64Array
}

export interface GmmOptions {
  components: number
  maxIterations?: number
  /** EM stops when the mean log-likelihood gains less than this. */
  tolerance?: number
  /** Added to every variance, so that no component collapses onto a few frames. */
  addedVariance?: number
  seed?: number
}

/** Below this, a frame's share in a component changes nothing, and is skipped for speed. */
const NEGLIGIBLE_RESPONSIBILITY = 1e-10

/** Sums of responsibility, times 1, x and x squared. */
class Statistics {
  readonly counts: Float64Array
  readonly sums: Float64Array
  readonly squares: Float64Array
  readonly dimensions: number

  constructor(components: number, dimensions: number) {
    this.counts = new Float64Array(components)
    this.sums = new Float64Array(components * dimensions)
    this.squares = new Float64Array(components * dimensions)
    this.dimensions = dimensions
  }

  add(frame: Float32Array, component: number, responsibility: number): void {
    this.counts[component] += responsibility
    for (let d = 0, at = component * frame.length; d < frame.length; d++, at++) {
      this.sums[at] += responsibility * frame[d]
      this.squares[at] += responsibility * frame[d] * frame[d]
    }
  }
}

/** For each component, the log of its weight times its density's normalising constant. */
export function logNormalisers({ dimensions, weights, variances }: Gmm): Float64Array {
  return weights.map((weight, component) => {
    let total = Math.log(weight)
    for (let d = 0; d < dimensions; d++) {
      total -= 0.5 * Math.log(2 * Math.PI * variances[component * dimensions + d])
    }
    return total
  })
}

function expectation(gmm: Gmm, frames: Matrix): { statistics: Statistics; logLikelihood: number } {
  const { dimensions, means } = gmm
  const normalisers = logNormalisers(gmm)
  const halfPrecisions = gmm.variances.map((variance) => 0.5 / variance)
  const joint = new Float64Array(normalisers.length)
  const statistics = new Statistics(joint.length, dimensions)
  let logLikelihood = 0
  for (let row = 0; row < frames.rows; row++) {
    const frame = rowOf(frames, row)
    let largest = -Infinity
    for (let k = 0, at = 0; k < joint.length; k++) {
      let logJoint = normalisers[k]
      for (let d = 0; d < dimensions; d++, at++) {
        const difference = frame[d] - means[at]
        logJoint -= difference * difference * halfPrecisions[at]
      }
      joint[k] = logJoint
      if (logJoint > largest) largest = logJoint
    }
    let total = 0
    for (let k = 0; k < joint.length; k++) total += joint[k] = Math.exp(joint[k] - largest)
    for (let k = 0; k < joint.length; k++) {
      if (joint[k] > NEGLIGIBLE_RESPONSIBILITY) statistics.add(frame, k, joint[k] / total)
    }
    logLikelihood += (largest + Math.log(total)) / frames.rows
  }
  return { statistics, logLikelihood }
}

function maximisation(
  { counts, sums, squares, dimensions }: Statistics,
  addedVariance: number,
): Gmm {
  // An empty component keeps a vanishing weight, not a division by zero.
  const sizes = counts.map((count) => count + 1e-12)
  const total = sizes.reduce((a, b) => a + b)
  const sizeAt = (i: number): number => sizes[Math.floor(i / dimensions)]
  const means = sums.map((value, i) => value / sizeAt(i))
  return {
    dimensions,
    weights: sizes.map((size) => size / total),
    means,
    variances: squares.map(
      (value, i) => Math.max(0, value / sizeAt(i) - means[i] ** 2) + addedVariance,
    ),
  }
}

/** One iteration of EM. */
export function improveGmm(
  gmm: Gmm,
  frames: Matrix,
  addedVariance: number,
): { gmm: Gmm; logLikelihoodBefore: number } {
  const { statistics, logLikelihood } = expectation(gmm, frames)
  return { gmm: maximisation(statistics, addedVariance), logLikelihoodBefore: logLikelihood }
}

export function meanLogLikelihood(gmm: Gmm, frames: Matrix): number {
  return expectation(gmm, frames).logLikelihood
}

export function fitGmm(frames: Matrix, options: GmmOptions): Gmm {
  const {
    components,
    maxIterations = 100,
    tolerance = 1e-3,
    addedVariance = 1e-3,
    seed = 0,
  } = options
  if (frames.rows < components) {
    throw new RangeError(`Expected at least ${components} frames, got ${frames.rows}.`)
  }
  const clustered = new Statistics(components, frames.columns)
  kMeans(frames, components, seededRandom(seed)).forEach((cluster, row) => {
    clustered.add(rowOf(frames, row), cluster, 1)
  })
  let gmm = maximisation(clustered, addedVariance)
  let previous = -Infinity
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const step = improveGmm(gmm, frames, addedVariance)
    gmm = step.gmm
    if (step.logLikelihoodBefore - previous < tolerance) break
    previous = step.logLikelihoodBefore
  }
  return gmm
}
