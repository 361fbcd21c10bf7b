/** The papers' frame features, each computed once for a recording. */
import type { Span } from '#shared/timeline/segment.ts'
import { withDeltas } from '../dsp/deltas.ts'
import { mfcc } from '../dsp/mfcc.ts'
import { panningCoefficients, stereoWidth } from '../dsp/panning.ts'
import { plp } from '../dsp/plp.ts'
import { hopSeconds, type Framing } from '../dsp/stft.ts'
import { dot, rowRange, type Matrix } from '../support/matrix.ts'
import { ANALYSIS_RATE, type Recording } from '../support/recording.ts'

export interface Frames {
  values: Matrix
  stepSeconds: number
}

/** 46 ms every 23 ms. */
const THESIS_FRAMING: Framing = {
  sampleRate: ANALYSIS_RATE,
  windowSamples: 744,
  hopSamples: 372,
  fftSamples: 768,
}
/** Leung's half-second window is 32 frames. */
const LEUNG_FRAMING: Framing = {
  sampleRate: ANALYSIS_RATE,
  windowSamples: 512,
  hopSamples: 256,
  fftSamples: 512,
}
/** With less stereo than this, -25 dB, the panning histogram follows the codec's noise. */
const LEAST_STEREO_WIDTH = 0.003
const STANDARD_RMS = 0.1

/** The song at one loudness, so that the zeroth cepstral coefficient does not follow the mastering. */
async function levelled(recording: Recording): Promise<Float32Array> {
  const samples = await recording.mono()
  const gain = STANDARD_RMS / Math.sqrt(dot(samples, samples) / samples.length + 1e-20)
  return samples.map((sample) => sample * gain)
}

/** 13 MFCCs of 20 bands up to 8 kHz (thesis 3.1.2). */
export function mfccFrames(recording: Recording): Promise<Frames> {
  const settings = { bandCount: 20, lowHertz: 0, highHertz: 8000, coefficientCount: 13 }
  return recording.derive('mfcc', async () => ({
    values: mfcc(await levelled(recording), THESIS_FRAMING, settings),
    stepSeconds: hopSeconds(THESIS_FRAMING),
  }))
}

/** 20 panning coefficients (thesis 3.1.3); null for mono and near-mono audio. */
export function panningFrames(recording: Recording): Promise<Frames | null> {
  return recording.derive('panning', async () => {
    const [left, right] = await recording.stereo()
    if (stereoWidth(left, right) < LEAST_STEREO_WIDTH) return null
    return {
      values: panningCoefficients(left, right, THESIS_FRAMING),
      stepSeconds: hopSeconds(THESIS_FRAMING),
    }
  })
}

/** 12th-order PLP cepstra with their deltas and double deltas: 39 features (Leung 4). */
export function plpFrames(recording: Recording): Promise<Frames> {
  return recording.derive('plp', async () => ({
    values: withDeltas(plp(await levelled(recording), LEUNG_FRAMING)),
    stepSeconds: hopSeconds(LEUNG_FRAMING),
  }))
}

export function framesIn({ values, stepSeconds }: Frames, span: Span): Matrix {
  return rowRange(
    values,
    Math.round(span.startSeconds / stepSeconds),
    Math.round(span.endSeconds / stepSeconds),
  )
}
