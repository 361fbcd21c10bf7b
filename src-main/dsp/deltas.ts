import { joinColumns, zeros, type Matrix } from '../support/matrix.ts'

/** Each column's least-squares slope per frame, over `reach` frames each way. The ends repeat. */
export function deltas({ rows, columns, data }: Matrix, reach = 2): Matrix {
  const slopes = zeros(rows, columns)
  const scale = 3 / (reach * (reach + 1) * (2 * reach + 1))
  for (let row = 0; row < rows; row++) {
    for (let step = 1; step <= reach; step++) {
      const later = Math.min(row + step, rows - 1) * columns
      const earlier = Math.max(row - step, 0) * columns
      for (let d = 0; d < columns; d++) {
        slopes.data[row * columns + d] += scale * step * (data[later + d] - data[earlier + d])
      }
    }
  }
  return slopes
}

/** The features, their deltas and their double deltas, side by side. */
export function withDeltas(features: Matrix, reach?: number): Matrix {
  const velocity = deltas(features, reach)
  return joinColumns([features, velocity, deltas(velocity, reach)])
}
