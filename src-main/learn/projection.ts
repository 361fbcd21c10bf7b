/** Linear maps to fewer dimensions, and the simplest that is learned: principal components. */
import { columnProducts, rowProducts } from '../onnx/products.ts'
import { columnMoments, rowRange, type Matrix } from '../support/matrix.ts'
import { symmetricEigen } from './eigen.ts'

/** Maps x to `directions` (x - `centre`). */
export interface Projection {
  centre: Float64Array
  /** New dimensions by old. */
  directions: Matrix
}

/** A direction with less of the largest variance than this holds only rounding, and is not amplified. */
const LEAST_VARIANCE_SHARE = 1e-6

function centred(examples: Matrix, centre: Float64Array): Matrix {
  return { ...examples, data: examples.data.map((x, i) => x - centre[i % examples.columns]) }
}

export function project(examples: Matrix, { centre, directions }: Projection): Promise<Matrix> {
  return rowProducts(centred(examples, centre), directions)
}

/** The directions of most variance, largest first, each scaled to give a variance of 1. */
export async function fitPca(examples: Matrix, dimensions: number): Promise<Projection> {
  const centre = columnMoments(examples).means
  const deviations = centred(examples, centre)
  const { values, vectors } = symmetricEigen(await columnProducts(deviations, deviations))
  const scales = values.map((scatter) =>
    Math.sqrt(examples.rows / (Math.max(scatter, LEAST_VARIANCE_SHARE * values[0]) || 1)),
  )
  const kept = rowRange(vectors, 0, dimensions)
  const data = kept.data.map((value, i) => value * scales[Math.floor(i / kept.columns)])
  return { centre, directions: { ...kept, data } }
}
