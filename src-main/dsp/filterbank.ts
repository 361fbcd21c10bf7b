import { rowOf, zeros, type Matrix } from '../support/matrix.ts'
import { binCount, frameCount, powerSpectra, type Framing } from './stft.ts'

/** Each band's weights, from its first non-zero bin on. */
export type Filterbank = readonly { firstBin: number; weights: Float32Array }[]

/** Samples each band's response at the bins' frequencies. */
export function filterbank(
  bandCount: number,
  framing: Framing,
  response: (band: number, hertz: number) => number,
): Filterbank {
  return Array.from({ length: bandCount }, (_, band) => {
    const all = Float32Array.from({ length: binCount(framing) }, (_, bin) =>
      response(band, (bin * framing.sampleRate) / framing.fftSamples),
    )
    const firstBin = Math.max(0, all.findIndex(Boolean))
    return { firstBin, weights: all.slice(firstBin, all.findLastIndex(Boolean) + 1) }
  })
}

export function applyFilterbank(bank: Filterbank, power: Float32Array, bands: Float32Array): void {
  for (let band = 0; band < bank.length; band++) {
    const { firstBin, weights } = bank[band]
    let energy = 0
    for (let i = 0; i < weights.length; i++) energy += weights[i] * power[firstBin + i]
    bands[band] = energy
  }
}

/** Power in each band: frames by bands. */
export function bandEnergies(samples: Float32Array, framing: Framing, bank: Filterbank): Matrix {
  const powerOf = powerSpectra(samples, framing)
  const energies = zeros(frameCount(samples.length, framing), bank.length)
  for (let frame = 0; frame < energies.rows; frame++) {
    applyFilterbank(bank, powerOf(frame), rowOf(energies, frame))
  }
  return energies
}
