/** Every separator on the first 20 s of four karaoke test songs, mixed from their stems at 0 dB. */
import { decodeRecording } from '#main/audio/decode.ts'
import { SEPARATORS } from '#main/methods/table.ts'
import { scaleInvariantSdr } from '#main/metrics/separation.ts'
import { sum } from '#main/support/matrix.ts'
import { ANALYSIS_RATE, recordingOf } from '#main/support/recording.ts'
import { corpusFiles } from '../../scripts/corpus.ts'
import { holdToFloors } from './floors.ts'

const startOf = async (path) => (await decodeRecording(path).mono()).slice(0, 20 * ANALYSIS_RATE)
const stems = corpusFiles(['stems'], 'test').filter(({ file }) => file.includes('.voice.'))
const songs = await Array.fromAsync(stems.slice(0, 4), async ({ path }) => {
  const [voice, music] = [await startOf(path), await startOf(path.replace('.voice.', '.music.'))]
  return { voice, mix: voice.map((sample, i) => sample + music[i]) }
})

// Returning the mix gains 0 dB.
holdToFloors(
  'gain in scale-invariant SDR',
  SEPARATORS,
  { voice: 10, rpca: 2.2 },
  async (separator) => {
    const gains = await Array.fromAsync(songs, async ({ voice, mix }) => {
      const [estimate] = await separator.voiceOf(recordingOf(mix), [mix], ANALYSIS_RATE)
      return scaleInvariantSdr(voice, estimate) - scaleInvariantSdr(voice, mix)
    })
    return sum(gains) / gains.length
  },
)
