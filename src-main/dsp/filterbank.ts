import { binCount, type Framing } from './stft.ts'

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
