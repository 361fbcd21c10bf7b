/** Perceptual linear prediction, after Hermansky (1990). */
import { dot, rowOf, zeros, type Matrix } from '../support/matrix.ts'
import { filterbank, type Filterbank } from './filterbank.ts'
import type { Framing } from './stft.ts'

const ENERGY_FLOOR = 1e-9

const hertzToBark = (hertz: number): number => 6 * Math.asinh(hertz / 600)
const barkToHertz = (bark: number): number => 600 * Math.sinh(bark / 6)

function criticalBandMasking(barkOffset: number): number {
  if (barkOffset < -2.5 || barkOffset > 1.3) return 0
  return 10 ** Math.min(0, barkOffset + 0.5, -2.5 * (barkOffset - 0.5))
}

function equalLoudness(hertz: number): number {
  const squared = (2 * Math.PI * hertz) ** 2
  return ((squared + 56.8e6) * squared ** 2) / ((squared + 6.3e6) ** 2 * (squared + 0.38e9))
}

/** About one band a bark, from 0 Hz to Nyquist, each weighted for equal loudness. */
export function auditoryFilterbank(framing: Framing): Filterbank {
  const topBark = hertzToBark(framing.sampleRate / 2)
  const bandCount = Math.ceil(topBark) + 1
  return filterbank(bandCount, framing, (band, hertz) => {
    const centre = (band * topBark) / (bandCount - 1)
    return equalLoudness(barkToHertz(centre)) * criticalBandMasking(hertzToBark(hertz) - centre)
  })
}

/** The inverse DFT of a real, even spectrum given from 0 to Nyquist: one row for each lag. */
function autocorrelationBasis(order: number, bandCount: number): Float64Array[] {
  const last = bandCount - 1
  return Array.from({ length: order + 1 }, (_, lag) =>
    Float64Array.from({ length: bandCount }, (_, band) => {
      const weight = band === 0 || band === last ? 0.5 : 1
      return (weight * Math.cos((Math.PI * lag * band) / last)) / last
    }),
  )
}

/** Fills `polynomial` with A(z) of the all-pole model gain / |A|^2, and returns the gain. */
export function levinsonDurbin(autocorrelation: Float64Array, polynomial: Float64Array): number {
  let error = autocorrelation[0]
  polynomial.fill(0)[0] = 1
  for (let order = 1; order < polynomial.length; order++) {
    let residual = 0
    for (let i = 0; i < order; i++) residual += polynomial[i] * autocorrelation[order - i]
    const reflection = -residual / error
    for (let low = 0, high = order; low <= high; low++, high--) {
      const lower = polynomial[low]
      const higher = polynomial[high]
      polynomial[low] = lower + reflection * higher
      polynomial[high] = higher + reflection * lower
    }
    error *= 1 - reflection * reflection
  }
  return error
}

/** Fills `cepstrum` with the log gain, then the cepstrum of 1 / A(z). */
export function allPoleCepstrum(
  polynomial: Float64Array,
  gain: number,
  cepstrum: Float32Array,
): void {
  cepstrum[0] = Math.log(gain)
  for (let n = 1; n < cepstrum.length; n++) {
    let total = n * polynomial[n]
    for (let k = 1; k < n; k++) total += k * cepstrum[k] * polynomial[n - k]
    cepstrum[n] = -total / n
  }
}

/** Frames by order + 1, from the auditory filterbank's energies, which it overwrites. */
export function plpCepstra(energies: Matrix, order = 12): Matrix {
  const basis = autocorrelationBasis(order, energies.columns)
  const autocorrelation = new Float64Array(order + 1)
  const polynomial = new Float64Array(order + 1)
  const cepstra = zeros(energies.rows, order + 1)
  for (let frame = 0; frame < energies.rows; frame++) {
    const loudness = rowOf(energies, frame)
    const last = loudness.length - 1
    for (let band = 1; band < last; band++)
      loudness[band] = Math.cbrt(loudness[band] + ENERGY_FLOOR)
    // The outermost bands reach past the spectrum, so they copy their neighbours.
    loudness[0] = loudness[1]
    loudness[last] = loudness[last - 1]
    for (let lag = 0; lag <= order; lag++) autocorrelation[lag] = dot(basis[lag], loudness)
    const gain = levinsonDurbin(autocorrelation, polynomial)
    allPoleCepstrum(polynomial, gain, rowOf(cepstra, frame))
  }
  return cepstra
}
