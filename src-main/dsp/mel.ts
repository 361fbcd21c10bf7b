import { filterbank, type Filterbank } from './filterbank.ts'
import type { Framing } from './stft.ts'

export interface MelBands {
  bandCount: number
  lowHertz: number
  highHertz: number
}

/** HTK's mel scale. */
export function hertzToMel(hertz: number): number {
  return 2595 * Math.log10(1 + hertz / 700)
}

export function melToHertz(mel: number): number {
  return 700 * (10 ** (mel / 2595) - 1)
}

/** Triangles of height 1, evenly spaced in mels, each reaching its neighbours' centres. */
export function melFilterbank(framing: Framing, bands: MelBands): Filterbank {
  const low = hertzToMel(bands.lowHertz)
  const step = (hertzToMel(bands.highHertz) - low) / (bands.bandCount + 1)
  const edges = Array.from({ length: bands.bandCount + 2 }, (_, i) => melToHertz(low + i * step))
  return filterbank(bands.bandCount, framing, (band, hertz) => {
    const rising = (hertz - edges[band]) / (edges[band + 1] - edges[band])
    const falling = (edges[band + 2] - hertz) / (edges[band + 2] - edges[band + 1])
    return Math.max(0, Math.min(rising, falling))
  })
}
