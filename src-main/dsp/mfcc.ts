import { dot, rowOf, zeros, type Matrix } from '../support/matrix.ts'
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

/** The same from mel band energies, which it overwrites. */
export function melCepstra(energies: Matrix, coefficientCount: number): Matrix {
  const basis = dctBasis(coefficientCount, energies.columns)
  const cepstra = zeros(energies.rows, basis.length)
  for (let frame = 0; frame < energies.rows; frame++) {
    const bands = rowOf(energies, frame)
    for (let band = 0; band < bands.length; band++)
      bands[band] = Math.log(bands[band] + ENERGY_FLOOR)
    for (let n = 0; n < basis.length; n++)
      cepstra.data[frame * basis.length + n] = dot(basis[n], bands)
  }
  return cepstra
}
