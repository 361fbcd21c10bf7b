import { SEPARATORS } from '#main/methods/table.ts'
import { sourceToDistortion } from '#main/metrics/separation.ts'
import { sum } from '#main/support/matrix.ts'
import { ANALYSIS_RATE, recordingOf } from '#main/support/recording.ts'
import { table } from '../report.ts'
import { chosen, inTurn, stemsOf, voiceStems } from './songs.ts'

export async function separation(names) {
  const rows = await inTurn(chosen(SEPARATORS, names), async (separator) => {
    const songs = await inTurn(voiceStems('test'), async (stem) => {
      const { voice, music } = await stemsOf(stem)
      const mix = voice.map((sample, i) => sample + music[i])
      const before = process.cpuUsage()
      const [estimate] = await separator.voiceOf(recordingOf(mix), [mix], ANALYSIS_RATE)
      const { user, system } = process.cpuUsage(before)
      const gain = sourceToDistortion(voice, estimate) - sourceToDistortion(voice, mix)
      return { seconds: mix.length / ANALYSIS_RATE, spent: (user + system) / 1e6, gain }
    })
    const perSecond = (measure) =>
      sum(songs.map(measure)) / sum(songs.map(({ seconds }) => seconds))
    return {
      method: separator.name,
      'GNSDR, dB': perSecond(({ gain, seconds }) => gain * seconds),
      'processor time / audio time': perSecond(({ spent }) => spent),
    }
  })
  table('Separation of the test stems mixed at 0 dB', rows)
}
