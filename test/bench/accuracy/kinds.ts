/** Kinds of music to retrain on: the corpus's real ones, and some made by remixing its stems. */
import { resample } from '#main/dsp/resample.ts'
import { voiceDetector } from '#main/methods/detectors/voice.ts'
import { dot } from '#main/support/matrix.ts'
import { ANALYSIS_RATE, recordingOf } from '#main/support/recording.ts'
import { spread } from '#main/support/spread.ts'
import { bundled, examined } from './examined.ts'
import { corpusFiles, inTurn, isHeldOut, referenceLabels, stemsOf } from './songs.ts'

export const withTheRest = (songs, corrected) => [
  corrected,
  songs.filter((song) => !corrected.includes(song)),
]

/** Each half of the songs in turn is corrected. Those with one `groupOf` stay in one half. */
function halvesOf(songs, groupOf) {
  const groups = [...Map.groupBy(songs, groupOf).values()]
  return [0, 1].map((half) => withTheRest(songs, groups.filter((_, i) => i % 2 === half).flat()))
}

const bySinger = ({ singer }) => singer

const inBothSplits =
  (set, groupOf, isOfKind = (file) => file) =>
  async () => {
    const filesOf = (split) => corpusFiles([set], split).filter(({ file }) => isOfKind(file))
    return {
      validation: await examined(filesOf('train').filter(isHeldOut)),
      trials: halvesOf(await examined(filesOf('test')), groupOf),
    }
  }

/** Eight recordings of each are checked in each trial. */
const SPOKEN_COUNT = 16

/**
 * The network was taught that speech is voice, so it is wrong here for anyone who wants only singing.
 * Unaccompanied singing, with the network's labels confirmed, is mixed in, or silence would be right.
 */
async function spokenWord() {
  const readings = corpusFiles(['speech']).filter(({ file }) => file.endsWith('.mp3'))
  const spoken = await examined(readings.slice(-SPOKEN_COUNT))
  const sung = await inTurn(
    await examined(spread(corpusFiles(['voices']), SPOKEN_COUNT)),
    async (song) => ({ ...song, labels: (await bundled.detect(song.evidence)).segments }),
  )
  const all = [...spoken, ...sung]
  return { validation: all, trials: halvesOf(all, ({ file }) => file) }
}

/** Only the train split has them, so those that the network was fitted to teach, and the rest measure. */
async function timedByNotes() {
  const songs = await examined(corpusFiles(['songs'], 'train'))
  const validation = songs.filter(isHeldOut)
  return { validation, trials: [withTheRest(songs, validation).toReversed()] }
}

/**
 * Every real kind whose labels are known. Each gives the songs that rank it, and its trials: pairs of
 * the songs to retrain on and those to measure on.
 */
export const REAL_KINDS = {
  'wind chorales': inBothSplits('winds', ({ file }) => file.match(/\d+/)[0]),
  'karaoke backings, with no lead singer': inBothSplits(
    'stems',
    ({ file }) => file,
    (file) => file.includes('.music.'),
  ),
  'amateur karaoke': inBothSplits('karaoke', bySinger),
  'studio songs, timed by their words': async () => {
    const songs = await examined(corpusFiles(['songs'], 'test'))
    return { validation: songs, trials: halvesOf(songs, bySinger) }
  },
  'studio songs, timed by their notes': timedByNotes,
  'readings among unaccompanied singing': spokenWord,
}

const mixed = (voice, music, decibels = 0) => {
  const gain = 10 ** (decibels / 20) * Math.sqrt(dot(music, music) / dot(voice, voice))
  return music.map((sample, i) => sample + gain * voice[i])
}

function megaphone(voice) {
  const drive = 4 / Math.sqrt(dot(voice, voice) / voice.length)
  const band = voice.map((sample, i) => sample - (voice[i - 2] ?? 0))
  return band.map((sample) => Math.tanh(drive * sample))
}

const ringModulated = (voice) =>
  voice.map((sample, i) => sample * Math.sin((2 * Math.PI * 170 * i) / ANALYSIS_RATE))

/** Each gives a mix, and how much faster than the stems it plays. */
export const REMIXES = {
  'voice buried at -15 dB': ({ voice, music }) => [mixed(voice, music, -15), 1],
  'megaphone voice': ({ voice, music }) => [mixed(megaphone(voice), music, -3), 1],
  'robot voice': ({ voice, music }) => [mixed(ringModulated(voice), music, -3), 1],
  'sped up 1.6 times': ({ voice, music }) => [mixed(voice, music, -3), 1.6],
  'slowed to 0.6': ({ voice, music }) => [mixed(voice, music, -3), 0.6],
}

export function remixedSongs(remix, stems) {
  return inTurn(stems, async (stem) => {
    const [mix, speed] = REMIXES[remix](await stemsOf(stem))
    return {
      evidence: await voiceDetector.examine(
        recordingOf(resample(mix, ANALYSIS_RATE * speed, ANALYSIS_RATE)),
      ),
      labels: referenceLabels(stem).map((label) => ({
        ...label,
        startSeconds: label.startSeconds / speed,
        endSeconds: label.endSeconds / speed,
      })),
    }
  })
}
