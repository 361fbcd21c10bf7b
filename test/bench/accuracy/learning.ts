/** Learning within a song, with the corpus's labels standing in for a user's. No collar anywhere. */
import { modelLayerOf } from '#main/methods/model-layer.ts'
import { overSongs } from '#main/metrics/bootstrap.ts'
import { mistakes } from '#main/metrics/detection.ts'
import { sum } from '#main/support/matrix.ts'
import { withRelabelled } from '#shared/timeline/relabelled.ts'
import { lengthOf, subtract, totalSeconds, within } from '#shared/timeline/spans.ts'
import { table } from '../report.ts'
import { bundled, examined, withInterval } from './examined.ts'
import { workThrough } from './simulated-user.ts'
import { corpusFiles, inTurn } from './songs.ts'

const firstPart = (segments, share) =>
  within(segments, { startSeconds: 0, endSeconds: share * totalSeconds(segments) })

function longestMistakes(labels, detected, count) {
  const all = mistakes(labels, detected)
  const longest = all.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, count)
  return all.filter((mistake) => longest.includes(mistake))
}

/** Each gives the user's labels from the true ones and the detector's. */
const USERS = {
  'corrects the first third': (labels) => firstPart(labels, 1 / 3),
  'corrects the first half': (labels) => firstPart(labels, 1 / 2),
  'corrects only the longest mistake': (labels, detected) => longestMistakes(labels, detected, 1),
  'corrects only the 4 longest': (labels, detected) => longestMistakes(labels, detected, 4),
  'only confirms the first third': (_, detected) => firstPart(detected, 1 / 3),
}

async function errorsInTheRest({ labels, evidence }, user) {
  const { segments } = await bundled.detect(evidence)
  const checked = user(labels, segments)
  const { relabelled } = await bundled.adapt(evidence, checked)
  const [before, after] = [segments, withRelabelled(segments, relabelled)].map((guesses) =>
    totalSeconds(mistakes(subtract(labels, checked), guesses)),
  )
  return { before, after }
}

/** One song over and over for two hours, with its first hour checked. */
function twoHoursOf({ labels, evidence }) {
  const times = Math.ceil(7200 / evidence.durationSeconds)
  const seconds = Math.floor(evidence.durationSeconds)
  const tiled = (matrix, rowsASecond) => {
    const once = matrix.bytes.subarray(0, seconds * rowsASecond * matrix.columns)
    const bytes = new Int8Array(times * once.length).map((_, i) => once[i % once.length])
    return { ...matrix, rows: times * seconds * rowsASecond, bytes }
  }
  const shifted = (by) =>
    within(labels, { startSeconds: 0, endSeconds: seconds }).map((label) => ({
      ...label,
      startSeconds: label.startSeconds + by,
      endSeconds: label.endSeconds + by,
    }))
  const blocks = Object.fromEntries(
    ['features', 'texture', 'voice', 'mix'].map((key) => [key, tiled(evidence[key], 5)]),
  )
  const logits = tiled(evidence.logits, 50)
  return {
    evidence: { ...evidence, durationSeconds: times * seconds, logits, ...blocks },
    labels: Array.from({ length: times / 2 }, (_, i) => shifted(i * seconds)).flat(),
  }
}

export async function withinSong() {
  const rows = []
  for (const set of ['jamendo', 'songs', 'karaoke']) {
    const songs = await examined(corpusFiles([set], 'test'))
    for (const [name, user] of Object.entries(USERS)) {
      const results = await inTurn(songs, (song) => errorsInTheRest(song, user))
      const removed = (sample) =>
        1 - sum(sample.map(({ after }) => after)) / sum(sample.map(({ before }) => before))
      const worse = results.filter(({ before, after }) => after > before + 0.5)
      rows.push({
        set,
        'the user': name,
        'errors removed from the rest': withInterval(overSongs(results, removed)),
        'songs worse by 0.5 s': `${worse.length} of ${songs.length}`,
      })
    }
  }
  table('Learning within a song', rows)

  const long = twoHoursOf((await examined(corpusFiles(['jamendo'], 'test')))[0])
  const start = performance.now()
  await modelLayerOf(bundled, long.evidence, long.labels)
  const milliseconds = Math.round(performance.now() - start)
  console.log(`\nTwo hours, half of them checked, are relabelled in ${milliseconds} ms.`)
}

const GOAL = 0.98
const WORKFLOWS = {
  'no learning, the most doubtful first': { learns: false, order: 'doubt' },
  'learning, the most useful first': { learns: true, order: 'priority' },
}

export async function review() {
  const songs = await examined(corpusFiles(['jamendo', 'songs'], 'test'))
  const hours = sum(songs.map(({ labels }) => totalSeconds(labels))) / 3600
  const minutesAnHour = ({ heardSeconds }) => heardSeconds / 60 / hours
  const rows = await inTurn(Object.entries(WORKFLOWS), async ([workflow, options]) => {
    const states = []
    for await (const state of workThrough(bundled, songs, options)) {
      states.push(state)
      if (state.accuracy >= GOAL) break
    }
    const reviewed = states.findLast(({ screen }) => screen === 'review')
    const after = (minutes) => states.findLast((state) => minutesAnHour(state) <= minutes).accuracy
    return {
      workflow,
      'at first': states[0].accuracy,
      'after 2 minutes': after(2),
      'after 5': after(5),
      'minutes in Review': minutesAnHour(reviewed),
      'after Review': reviewed.accuracy,
      'minutes to 98%': states.at(-1).accuracy >= GOAL ? minutesAnHour(states.at(-1)) : 'never',
    }
  })
  table(`Minutes heard for each hour of songs, on ${Math.round(60 * hours)} minutes`, rows)
}
