/** The papers' frame features, each computed once for a recording. */
import type { Span } from '#shared/timeline/segment.ts'
import { bandEnergySink } from '../dsp/band-energies.ts'
import { withDeltas } from '../dsp/deltas.ts'
import type { Filterbank } from '../dsp/filterbank.ts'
import { melFilterbank } from '../dsp/mel.ts'
import { melCepstra } from '../dsp/mfcc.ts'
import { panningCoefficients, stereoWidth } from '../dsp/panning.ts'
import { auditoryFilterbank, plpCepstra } from '../dsp/plp.ts'
import { hopSeconds, type Framing } from '../dsp/stft.ts'
import { dot, rowRange, scaleInPlace, type Matrix } from '../support/matrix.ts'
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

/** Band energies at one loudness, so that the zeroth cepstral coefficient does not follow the mastering. */
function levelledEnergies(
  recording: Recording,
  framing: Framing,
  bank: Filterbank,
): Promise<Matrix> {
  return recording.stream(() => {
    const bands = bandEnergySink(framing, bank)
    let [energy, count] = [0, 0]
    return {
      push(samples) {
        energy += dot(samples, samples)
        count += samples.length
        bands.push(samples)
      },
      finish() {
        const energies = bands.finish()
        const gain = STANDARD_RMS ** 2 / (energy / count + 1e-20)
        scaleInPlace(energies.data, gain)
        return energies
      },
    }
  })
}

/** 13 MFCCs of 20 bands up to 8 kHz (thesis 3.1.2). */
export function mfccFrames(recording: Recording): Promise<Frames> {
  return recording.derive('mfcc', async () => {
    const bank = melFilterbank(THESIS_FRAMING, { bandCount: 20, lowHertz: 0, highHertz: 8000 })
    return {
      values: melCepstra(await levelledEnergies(recording, THESIS_FRAMING, bank), 13),
      stepSeconds: hopSeconds(THESIS_FRAMING),
    }
  })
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
    values: withDeltas(
      plpCepstra(
        await levelledEnergies(recording, LEUNG_FRAMING, auditoryFilterbank(LEUNG_FRAMING)),
      ),
    ),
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
