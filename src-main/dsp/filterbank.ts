import { rowOf, rowRange, zeros, type Matrix } from '../support/matrix.ts'
import { concatenate, type Sink } from '../support/recording.ts'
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

/** Ten minutes of 20-ms frames. The room then grows to six hours at once: untouched pages cost no memory. */
const FIRST_CAPACITY_FRAMES = 30_000
const GROWTH = 36

/** Collects the power in each band, frames by bands, from samples as they arrive. */
export function bandEnergySink(
  framing: Framing,
  bank: Filterbank,
  capacityFrames = FIRST_CAPACITY_FRAMES,
): Sink<Matrix> {
  const { hopSamples, windowSamples } = framing
  const reachFrames = Math.ceil(windowSamples / hopSamples / 2)
  let energies = zeros(capacityFrames, bank.length)
  /** The samples from the start of `firstFrame` on. Frames before `done` are only context. */
  let pending: Float32Array = new Float32Array()
  let firstFrame = 0
  let done = 0

  function computeUpTo(end: number): void {
    if (end > energies.rows) {
      const grown = zeros(Math.max(end, GROWTH * energies.rows), bank.length)
      grown.data.set(rowRange(energies, 0, done).data)
      energies = grown
    }
    const powerOf = powerSpectra(pending, framing)
    for (; done < end; done++)
      applyFilterbank(bank, powerOf(done - firstFrame), rowOf(energies, done))
  }

  return {
    push(samples) {
      pending = pending.length > 0 ? concatenate([pending, samples]) : samples
      computeUpTo(firstFrame + Math.floor(pending.length / hopSamples) - reachFrames)
      const dropped = Math.max(0, done - reachFrames - firstFrame)
      pending = pending.slice(dropped * hopSamples)
      firstFrame += dropped
    },
    finish() {
      computeUpTo(firstFrame + frameCount(pending.length, framing))
      return rowRange(energies, 0, done)
    },
  }
}

/** Power in each band: frames by bands. */
export function bandEnergies(samples: Float32Array, framing: Framing, bank: Filterbank): Matrix {
  const sink = bandEnergySink(framing, bank, frameCount(samples.length, framing))
  sink.push(samples)
  return sink.finish()
}
