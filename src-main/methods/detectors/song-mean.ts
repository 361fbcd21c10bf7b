import { columnMoments, dot, selectRows, type Matrix } from '../../support/matrix.ts'
import { ANALYSIS_RATE } from '../../support/recording.ts'
import type { Frames } from '../features.ts'

/** 20 dB below the song's mean power, so that hiss counts as silence too. */
const SILENT_POWER_SHARE = 0.01

/**
 * Cepstral mean subtraction, which takes out the song's loudness and equalisation. Silence is left
 * out of the mean, or a gap before a hidden track would shift every frame.
 */
export function withoutSongMean({ values, stepSeconds }: Frames, samples: Float32Array): Matrix {
  const hop = Math.round(stepSeconds * ANALYSIS_RATE)
  const silentEnergy = (SILENT_POWER_SHARE * hop * dot(samples, samples)) / samples.length
  const audible = Array.from({ length: values.rows }, (_, row) => row).filter((row) => {
    const frame = samples.subarray(row * hop, (row + 1) * hop)
    return dot(frame, frame) >= silentEnergy
  })
  const { means } = columnMoments(selectRows(values, audible))
  return { ...values, data: values.data.map((value, i) => value - means[i % values.columns]) }
}
