/**
 * The voice network's input features. It must agree with resources/recipe/voice_recipe/spectra.py.
 */
import { bandEnergySink } from '../../dsp/band-energies.ts'
import { melFilterbank, type MelBands } from '../../dsp/mel.ts'
import { hopSeconds, type Framing } from '../../dsp/stft.ts'
import { scaleInPlace, sum, type Matrix } from '../../support/matrix.ts'
import { ANALYSIS_RATE, type Recording } from '../../support/recording.ts'

export const VOICE_FRAMING: Framing = {
  sampleRate: ANALYSIS_RATE,
  windowSamples: 1024,
  hopSamples: 320,
  fftSamples: 1024,
}
export const VOICE_BANDS: MelBands = { bandCount: 128, lowHertz: 60, highHertz: 7600 }
export const FRAME_SECONDS = hopSeconds(VOICE_FRAMING)

const FILTERBANK = melFilterbank(VOICE_FRAMING, VOICE_BANDS)
/** A frame 30 dB below the song's mean is taken for silence. */
const AUDIBLE_SHARE = 1e-3

/** Mean band power of the audible frames, so that silence around a song does not count. */
function levelOf(power: Matrix): number {
  const { rows, columns, data } = power
  const framePowers = new Float64Array(rows)
  for (let frame = 0, at = 0; frame < rows; frame++) {
    let total = 0
    for (const end = at + columns; at < end; at++) total += data[at]
    framePowers[frame] = total
  }
  const leastAudible = (AUDIBLE_SHARE * sum(framePowers)) / rows
  const audible = framePowers.filter((framePower) => framePower >= leastAudible)
  return sum(audible) / audible.length / columns
}

/** Frames by mel bands, relative to the song's level. */
export async function levelledBandPower(recording: Recording): Promise<Matrix> {
  const power = await recording.stream(() => bandEnergySink(VOICE_FRAMING, FILTERBANK))
  const level = levelOf(power)
  if (level > 0) scaleInPlace(power.data, 1 / level)
  return power
}
