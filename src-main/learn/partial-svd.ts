/** A matrix's largest singular values, by subspace iteration (Halko, Martinsson and Tropp 2011). */
import { columnProducts, multiply, rowProducts } from '../onnx/products.ts'
import { fromRows, rowOf, type Matrix } from '../support/matrix.ts'
import { addScaled, innerProduct, symmetricEigen } from './eigen.ts'

export interface PartialSvd {
  /** From the largest down. */
  values: number[]
  /** The right singular vectors, as rows. */
  vectors: Matrix
}

/** Modified Gram-Schmidt. A row that adds no direction is dropped. */
function orthonormalRows(matrix: Matrix): Matrix {
  const basis: Float64Array[] = []
  for (let i = 0; i < matrix.rows; i++) {
    const row = Float64Array.from(rowOf(matrix, i))
    const before = Math.sqrt(innerProduct(row, row))
    for (const earlier of basis) addScaled(row, -innerProduct(row, earlier), earlier)
    const length = Math.sqrt(innerProduct(row, row))
    if (length > 1e-10 * before) basis.push(row.map((value) => value / length))
  }
  return fromRows(basis, matrix.columns)
}

/** One iteration from the rows of `guess`, which is enough when they are a similar matrix's answer. */
export async function refineSvd(matrix: Matrix, guess: Matrix): Promise<PartialSvd> {
  const basis = orthonormalRows(await columnProducts(await rowProducts(matrix, guess), matrix))
  const projected = await rowProducts(matrix, basis)
  const { values, vectors } = symmetricEigen(await columnProducts(projected, projected))
  return {
    values: values.map((value) => Math.sqrt(Math.max(0, value))),
    vectors: await multiply(vectors, basis),
  }
}
