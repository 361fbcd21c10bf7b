import {
  SPECTROGRAM_BANDS,
  SPECTROGRAM_FRAMES_PER_SECOND,
  SPECTROGRAM_TOP_HERTZ,
} from '#shared/api/media.ts'
import { bandEnergySink } from '../dsp/band-energies.ts'
import { melFilterbank } from '../dsp/mel.ts'
import { ANALYSIS_RATE, type Recording } from '../support/recording.ts'

const RANGE_DECIBELS = 70
const FRAMING = {
  sampleRate: ANALYSIS_RATE,
  windowSamples: 1024,
  hopSamples: ANALYSIS_RATE / SPECTROGRAM_FRAMES_PER_SECOND,
  fftSamples: 1024,
}

/** The picture that `mediaUrl.spectrogram` describes. */
export async function spectrogramBytes(recording: Recording): Promise<Uint8Array> {
  const bands = { bandCount: SPECTROGRAM_BANDS, lowHertz: 0, highHertz: SPECTROGRAM_TOP_HERTZ }
  const { data } = await recording.stream(() =>
    bandEnergySink(FRAMING, melFilterbank(FRAMING, bands)),
  )
  let loudest = 0
  for (const energy of data) loudest = Math.max(loudest, energy)
  const bytes = new Uint8ClampedArray(data.length)
  for (let i = 0; i < data.length; i++) {
    bytes[i] = 255 * (1 + (10 * Math.log10(data[i] / loudest)) / RANGE_DECIBELS)
  }
  return new Uint8Array(bytes.buffer)
}
