/**
 * Separation by robust PCA (Su and Yang 2.3). The accompaniment repeats itself, so its spectrogram
 * has a low rank. The voice is the sparse remainder.
 */
import type { Span } from '#shared/timeline/segment.ts'
import { resample } from '../../dsp/resample.ts'
import {
  binCount,
  frameCount,
  hopSeconds,
  inverseStft,
  powerSpectra,
  spectra,
  type Framing,
} from '../../dsp/stft.ts'
import { robustPca } from '../../learn/rpca.ts'
import { rowOf, zeros, type Matrix } from '../../support/matrix.ts'
import { ANALYSIS_RATE, type Recording } from '../../support/recording.ts'
import type { Separator } from '../types.ts'

const FRAMING: Framing = {
  sampleRate: ANALYSIS_RATE,
  windowSamples: 1024,
  hopSamples: 256,
  fftSamples: 1024,
}
const BLOCK_SECONDS = 30
/** A tolerance ten times smaller takes three times as long, and separates no better. */
const TOLERANCE = 0.01
/** Bass notes and kick drums are sparse too, and few singers go below this. */
const LOWEST_VOICE_HERTZ = 100

/** The sparse part's share of each magnitude, for frames `first` up to `end`. */
async function voiceMask(samples: Float32Array, first: number, end: number): Promise<Matrix> {
  const powerOf = powerSpectra(samples, FRAMING)
  const magnitudes = zeros(end - first, binCount(FRAMING))
  for (let frame = first; frame < end; frame++) {
    rowOf(magnitudes, frame - first).set(powerOf(frame).map(Math.sqrt))
  }
  const { sparse: mask } = await robustPca(magnitudes, { tolerance: TOLERANCE })
  const lowestBin = (LOWEST_VOICE_HERTZ * FRAMING.fftSamples) / FRAMING.sampleRate
  for (let i = 0; i < mask.data.length; i++) {
    const isVoice = mask.data[i] > 0 && i % mask.columns >= lowestBin
    mask.data[i] = isVoice ? Math.min(1, mask.data[i] / magnitudes.data[i]) : 0
  }
  return mask
}

/** What the masks let through of a channel's frames. Each block is decomposed when first needed. */
async function masked(
  recording: Recording,
  channel: Float32Array,
  first: number,
  end: number,
): Promise<Float32Array> {
  const mono = await recording.mono()
  const frames = frameCount(mono.length, FRAMING)
  const blockCount = Math.max(1, Math.round((frames * hopSeconds(FRAMING)) / BLOCK_SECONDS))
  const blockFrames = Math.ceil(frames / blockCount)
  const blockOf = (frame: number): number => Math.floor(Math.min(frame, frames - 1) / blockFrames)
  const masks: Matrix[] = []
  for (let block = blockOf(first); block <= blockOf(end - 1); block++) {
    masks[block] = await recording.derive(`rpca-mask-${block}`, () =>
      voiceMask(mono, block * blockFrames, Math.min(frames, (block + 1) * blockFrames)),
    )
  }
  const spectrumOf = spectra(channel, FRAMING)
  function maskedSpectrum(offset: number): Float32Array {
    const frame = first + offset
    const gains = rowOf(masks[blockOf(frame)], Math.min(frame, frames - 1) % blockFrames)
    const spectrum = spectrumOf(frame)
    for (let i = 0; i < spectrum.length; i++) spectrum[i] *= gains[i >> 1]
    return spectrum
  }
  return inverseStft(maskedSpectrum, (end - first) * FRAMING.hopSamples, FRAMING)
}

/** The mixdown, or one of the two parts that add up to it. */
export type Signal = 'mix' | 'voice' | 'backing'

/** One span of a signal, at the analysis rate. The span is rounded to whole hops. */
export async function signalIn(
  recording: Recording,
  span: Span,
  signal: Signal,
): Promise<Float32Array> {
  const mono = await recording.mono()
  const [first, end] = [span.startSeconds, span.endSeconds].map((seconds) =>
    Math.min(Math.round(seconds / hopSeconds(FRAMING)), frameCount(mono.length, FRAMING)),
  )
  const mix = new Float32Array((end - first) * FRAMING.hopSamples)
  mix.set(mono.subarray(first * FRAMING.hopSamples, end * FRAMING.hopSamples))
  if (signal === 'mix') return mix
  const voice = await masked(recording, mono, first, end)
  return signal === 'voice' ? voice : mix.map((sample, i) => sample - voice[i])
}

export const rpcaSeparator: Separator = {
  name: 'rpca',
  title: 'Robust PCA',
  summary: 'Takes what repeats for the music and the rest for the voice. Needs no trained model.',
  revision: () => '1',
  reach: () => Infinity,
  async voiceOf(recording, channels, sampleRate) {
    const voices: Float32Array[] = []
    for (const channel of channels) {
      const resampled = resample(channel, sampleRate, ANALYSIS_RATE)
      // One frame more than the channel has, so that resampling cannot round it short.
      const voice = await masked(recording, resampled, 0, frameCount(resampled.length, FRAMING) + 1)
      voices.push(resample(voice, ANALYSIS_RATE, sampleRate).subarray(0, channel.length))
    }
    return voices
  },
}
