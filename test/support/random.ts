import { fromRows } from '#main/support/matrix.ts'

/** Box and Muller's transform. */
export const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())

export const matrixOf = (rows, columns, valueAt) =>
  fromRows(
    Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => valueAt(row, column)),
    ),
  )

export const signal = (seconds, sampleRate, valueAt) =>
  Float32Array.from({ length: Math.round(seconds * sampleRate) }, (_, i) => valueAt(i / sampleRate))

/** In decibels, over all but the first and last `margin` samples. */
export function signalToNoise(expected, actual, margin = 0) {
  let [power, error] = [0, 0]
  for (let i = margin; i < expected.length - margin; i++) {
    power += expected[i] ** 2
    error += (expected[i] - actual[i]) ** 2
  }
  return 10 * Math.log10(power / error)
}

/** With mean 0 and variance 1. */
export const laplace = (random) => Math.log((1 - random()) / (1 - random())) / Math.SQRT2
