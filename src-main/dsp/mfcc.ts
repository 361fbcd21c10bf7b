import { fromRows, zeros, type Matrix } from '../support/matrix.ts'
import { bandEnergies } from './band-energies.ts'
import { melFilterbank, type MelBands } from './mel.ts'
import type { Framing } from './stft.ts'

/** Keeps the logarithm of digital silence finite. */
const ENERGY_FLOOR = 1e-7

/** The first rows of the orthonormal DCT-II of the given size. */
export function dctBasis(coefficientCount: number, size: number): Float32Array[] {
  return Array.from({ length: coefficientCount }, (_, n) => {
    const scale = Math.sqrt((n === 0 ? 1 : 2) / size)
    return Float32Array.from(
      { length: size },
      (_, k) => scale * Math.cos((Math.PI * n * (k + 0.5)) / size),
    )
  })
}

/** Mel-frequency cepstral coefficients, the zeroth included: frames by coefficients. */
export function mfcc(
  samples: Float32Array,
  framing: Framing,
  options: MelBands & { coefficientCount: number },
): Matrix {
  return melCepstra(
    bandEnergies(samples, framing, melFilterbank(framing, options)),
    options.coefficientCount,
  )
}

/** The same from mel band energies. */
export function melCepstra(energies: Matrix, coefficientCount: number): Matrix {
  const { rows, columns, data } = energies
  const basis = new Float64Array(fromRows(dctBasis(coefficientCount, columns)).data)
  const logs = new Float64Array(columns)
  const cepstra = zeros(rows, coefficientCount)
  for (let frame = 0; frame < rows; frame++) {
    for (let band = 0; band < columns; band++)
      logs[band] = Math.log(data[frame * columns + band] + ENERGY_FLOOR)
    for (let n = 0; n < coefficientCount; n++) {
      let total = 0
      for (let band = 0; band < columns; band++) total += basis[n * columns + band] * logs[band]
      cepstra.data[frame * coefficientCount + n] = total
    }
  }
  return cepstra
}
