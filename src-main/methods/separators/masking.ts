/** Applies the network's mask to a song's spectrum, at the song's own sample rate. */
import { leastFftSize } from '../../dsp/fft.ts'
import { hertzToMel } from '../../dsp/mel.ts'
import {
  binCount,
  frameCount,
  hopSeconds,
  inverseStft,
  inverseStfts,
  spectra,
  type Framing,
} from '../../dsp/stft.ts'
import { sum } from '../../support/matrix.ts'
import { FRAME_SECONDS, VOICE_BANDS, VOICE_FRAMING } from '../voice/bands.ts'
import type { Mask } from '../voice/mask.ts'
import { stereoFilter } from './stereo-filter.ts'

/** The network's mask ends at its highest band. Sibilants there follow the mean of the top few. */
const TREBLE_BANDS = 6

/** The network's window and hop, in seconds, at another sample rate. */
export function framingAt(sampleRate: number): Framing {
  const scale = sampleRate / VOICE_FRAMING.sampleRate
  const windowSamples = Math.round(VOICE_FRAMING.windowSamples * scale)
  return {
    sampleRate,
    windowSamples,
    hopSamples: Math.round(VOICE_FRAMING.hopSamples * scale),
    fftSamples: leastFftSize(windowSamples),
  }
}

/** Each bin's place among the bands: 0 at the lowest edge, 1 at the first band's centre, and so on. */
function binPlaces(framing: Framing): Float32Array {
  const { bandCount, lowHertz, highHertz } = VOICE_BANDS
  const low = hertzToMel(lowHertz)
  const step = (hertzToMel(highHertz) - low) / (bandCount + 1)
  return Float32Array.from({ length: binCount(framing) }, (_, bin) => {
    const place = (hertzToMel((bin * framing.sampleRate) / framing.fftSamples) - low) / step
    return Math.min(Math.max(place, 0), bandCount + 1)
  })
}

/** Gives the mask's gain for each bin of any frame, in a buffer that the next call overwrites. */
function binGains(
  mask: Mask,
  framing: Framing,
  firstSample: number,
): (frame: number) => Float32Array {
  const places = binPlaces(framing)
  const edges = new Float32Array(mask.bandCount + 3)
  const bands = edges.subarray(1, -2)
  const gains = new Float32Array(places.length)
  return (frame) => {
    // At some rates 20 ms is no whole number of samples, so frames are matched by their times.
    const middle = (firstSample / framing.hopSamples + frame + 0.5) * hopSeconds(framing)
    mask.read(Math.min(Math.floor(middle / FRAME_SECONDS), mask.frameCount - 1), bands)
    edges.fill(sum(bands.subarray(-TREBLE_BANDS)) / TREBLE_BANDS, mask.bandCount + 1)
    for (let bin = 0; bin < places.length; bin++) {
      const below = Math.floor(places[bin])
      gains[bin] = edges[below] + (places[bin] - below) * (edges[below + 1] - edges[below])
    }
    return gains
  }
}

/** The part of a channel that a mask lets through. */
export function applyMask(
  channel: Float32Array,
  sampleRate: number,
  mask: Mask,
  firstSample = 0,
): Float32Array {
  const framing = framingAt(sampleRate)
  const [spectrumOf, gainsOf] = [spectra(channel, framing), binGains(mask, framing, firstSample)]
  function maskedSpectrum(frame: number): Float32Array {
    const [spectrum, gains] = [spectrumOf(frame), gainsOf(frame)]
    for (let i = 0; i < spectrum.length; i++) spectrum[i] *= gains[i >> 1]
    return spectrum
  }
  return inverseStft(maskedSpectrum, channel.length, framing)
}

/**
 * The voice in a left and a right channel, by the mask and by where each sound stands. The refinement
 * is what should be added to the masked mean of the two.
 */
export function applyMaskInStereo(
  [left, right]: readonly Float32Array[],
  sampleRate: number,
  mask: Mask,
  firstSample = 0,
  refinement: Float32Array = new Float32Array(left.length),
): Float32Array[] {
  const framing = framingAt(sampleRate)
  const [midOf, sideOf] = sumAndDifference(left, right, 0.5).map((part) => spectra(part, framing))
  const [gainsOf, refinementOf] = [
    binGains(mask, framing, firstSample),
    spectra(refinement, framing),
  ]
  const voiceAt = stereoFilter(
    (frame) => ({ mid: midOf(frame), side: sideOf(frame), gains: gainsOf(frame) }),
    frameCount(left.length, framing),
    firstSample / framing.hopSamples,
  )
  const [mid, side] = inverseStfts(
    (frame) => voiceAt(frame, refinementOf(frame)),
    2,
    left.length,
    framing,
  )
  return sumAndDifference(mid, side, 1)
}

function sumAndDifference(a: Float32Array, b: Float32Array, scale: number): Float32Array[] {
  const [total, difference] = [new Float32Array(a.length), new Float32Array(a.length)]
  for (let i = 0; i < a.length; i++) {
    total[i] = scale * (a[i] + b[i])
    difference[i] = scale * (a[i] - b[i])
  }
  return [total, difference]
}
