/** Filters for values over time. */

/** The median over `reach` values each way; fewer at the ends. */
export function medianFilter(values: Float32Array, reach: number): Float32Array {
  return values.map((_, i) => median(values.subarray(Math.max(0, i - reach), i + reach + 1)))
}

export function median(values: Float32Array): number {
  return values.toSorted()[values.length >> 1]
}

/** Positions that are highest within `reach` values each way. A plateau counts once, at its middle. */
export function localMaxima(values: Float32Array, reach: number): number[] {
  const peaks: number[] = []
  for (let start = 1, end = 1; start < values.length - 1; start = end) {
    while (values[end] === values[start]) end++
    end = Math.max(end, start + 1)
    const height = values[start]
    const before = values.subarray(Math.max(0, start - reach), start)
    const after = values.subarray(end, end + reach)
    if (after.length > 0 && before.every((v) => v < height) && after.every((v) => v <= height)) {
      peaks.push((start + end - 1) >> 1)
    }
  }
  return peaks
}

export function sigmoid(logit: number): number {
  return 1 / (1 + Math.exp(-logit))
}
