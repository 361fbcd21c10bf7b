/**
 * Robust PCA (Su and Yang, equation 8): M = A + E with the least |A|* + mu |E|1, by the inexact
 * augmented Lagrange multiplier method (Lin, Chen and Ma 2010, algorithm 5).
 */
import { multiply, rowProducts } from '../onnx/products.ts'
import { dot, rowRange, stackRows, zeros, type Matrix } from '../support/matrix.ts'
import { seededRandom, type Random } from '../support/random.ts'
import { refineSvd } from './partial-svd.ts'

export interface RpcaOptions {
  /** The paper's mu. By default, one over the root of the longer side. */
  sparsityWeight?: number
  /** It stops when M - A - E is this small a share of M, in the Frobenius norm. */
  tolerance?: number
  seed?: number
}

const PENALTY_GROWTH = 1.5
const MOST_ITERATIONS = 60
/** The partial SVD looks this far beyond the last rank, which grows as the threshold falls. */
const SPARE = { share: 0.3, vectors: 16 }

/** The vectors, cut or filled with random ones to the given number. */
function guessOf(vectors: Matrix, count: number, random: Random): Matrix {
  const fresh = zeros(Math.max(0, count - vectors.rows), vectors.columns)
  for (let i = 0; i < fresh.data.length; i++) fresh.data[i] = random() - 0.5
  return stackRows([rowRange(vectors, 0, count), fresh])
}

/** Singular value thresholding: the matrix with every singular value lowered by the threshold. */
async function shrinkSingularValues(matrix: Matrix, guess: Matrix, threshold: number) {
  const { values, vectors } = await refineSvd(matrix, guess)
  const rank = values.filter((value) => value > threshold).length
  const kept = rowRange(vectors, 0, rank)
  const data = kept.data.map((x, i) => x * (1 - threshold / values[Math.floor(i / kept.columns)]))
  return {
    shrunk: await multiply(await rowProducts(matrix, kept), { ...kept, data }),
    vectors,
    rank,
  }
}

/** The E step. Also writes M - E + Y / penalty, which the A step shrinks. */
function shrinkEntries(
  { observed, lowRank, multipliers, sparse, target }: Iterate,
  threshold: number,
): void {
  for (let i = 0; i < observed.length; i++) {
    const rest = observed[i] - lowRank[i] + multipliers[i]
    // Soft thresholding, with no branch to mispredict.
    const clipped = (Math.abs(rest + threshold) - Math.abs(rest - threshold)) / 2
    sparse[i] = rest - clipped
    target[i] = lowRank[i] + clipped
  }
}

/** The Y step, for the next penalty. Returns the energy of M - A - E. */
function updateMultipliers({ observed, lowRank, multipliers, sparse }: Iterate): number {
  let energy = 0
  for (let i = 0; i < observed.length; i++) {
    const residual = observed[i] - lowRank[i] - sparse[i]
    multipliers[i] = (multipliers[i] + residual) / PENALTY_GROWTH
    energy += residual * residual
  }
  return energy
}

/** `multipliers` holds Y divided by the penalty. */
type Iterate = Record<'observed' | 'lowRank' | 'sparse' | 'multipliers' | 'target', Float32Array>

export async function robustPca(
  matrix: Matrix,
  options: RpcaOptions = {},
): Promise<{ lowRank: Matrix; sparse: Matrix }> {
  const { rows, columns, data: observed } = matrix
  const { sparsityWeight = Math.max(rows, columns) ** -0.5, tolerance = 1e-6, seed = 0 } = options
  const random = seededRandom(seed)
  const blank = (): Float32Array => new Float32Array(observed.length)
  const iterate: Iterate = {
    observed,
    lowRank: blank(),
    sparse: blank(),
    multipliers: blank(),
    target: blank(),
  }
  const energy = dot(observed, observed)
  const start = await refineSvd(matrix, guessOf(zeros(0, columns), SPARE.vectors, random))
  let { vectors } = start
  let rank = 0
  // One over the penalty.
  let threshold = (start.values.at(0) ?? 0) / 1.25
  for (let iteration = 0; iteration < MOST_ITERATIONS && energy > 0; iteration++) {
    shrinkEntries(iterate, sparsityWeight * threshold)
    const count = Math.min(rows, columns, Math.ceil(rank * (1 + SPARE.share)) + SPARE.vectors)
    const step = await shrinkSingularValues(
      { rows, columns, data: iterate.target },
      guessOf(vectors, count, random),
      threshold,
    )
    iterate.lowRank = step.shrunk.data
    vectors = step.vectors
    rank = step.rank
    if (updateMultipliers(iterate) <= tolerance ** 2 * energy) break
    threshold /= PENALTY_GROWTH
  }
  return {
    lowRank: { rows, columns, data: iterate.lowRank },
    sparse: { rows, columns, data: iterate.sparse },
  }
}
