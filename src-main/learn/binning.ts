import type { Matrix } from '../support/matrix.ts'

/** A feature as its quantile, so that a tree finds a split from a histogram. */
export interface Binned {
  /** The largest value in each bin. */
  thresholds: Float32Array
  /** One for each row. */
  bins: Uint8Array
}

/** `count` is at most 256. */
export function binFeature(
  { rows, columns, data }: Matrix,
  feature: number,
  count: number,
): Binned {
  const values = new Float32Array(rows)
  for (let row = 0; row < rows; row++) values[row] = data[row * columns + feature]
  const sorted = values.toSorted()
  const thresholds = Float32Array.from(
    { length: count },
    (_, bin) => sorted[Math.ceil(((bin + 1) * rows) / count) - 1],
  )
  const bins = new Uint8Array(rows)
  for (let row = 0; row < rows; row++) {
    let low = 0
    for (let high = count - 1; low < high;) {
      const middle = (low + high) >> 1
      if (values[row] > thresholds[middle]) low = middle + 1
      else high = middle
    }
    bins[row] = low
  }
  return { thresholds, bins }
}
