/** Retrain on the corpus's true labels, measured on other songs. No collar anywhere. */
import { sum } from '#main/support/matrix.ts'
import { seededRandom } from '#main/support/random.ts'
import { table } from '../report.ts'
import { accuracyOf, bundled, examined, retrained } from './examined.ts'
import { REAL_KINDS, REMIXES, remixedSongs, withTheRest } from './kinds.ts'
import { corpusFiles, inTurn, isHeldOut, voiceStems } from './songs.ts'

const DRAWS = 5
const meanOf = (values) => sum(values) / values.length

/** `trials` are pairs of the songs to retrain on and those to measure on. */
async function changesOver(trials, bystanders = null) {
  const results = await inTurn(trials, async ([corrected, measured]) => {
    const { model, trust } = await retrained(corrected)
    const [before, after] = await inTurn([bundled, model], (each) => accuracyOf(each, measured))
    const elsewhere =
      bystanders && (await accuracyOf(model, bystanders)) - (await accuracyOf(bundled, bystanders))
    return { before, after, trust, elsewhere }
  })
  const [before, after] = ['before', 'after'].map((key) => meanOf(results.map((each) => each[key])))
  return {
    trusted: `${results.filter(({ trust }) => trust > 0).length} of ${results.length}`,
    before,
    after,
    'worst change, points': 100 * Math.min(...results.map((each) => each.after - each.before)),
    'errors removed': before < 1 ? (after - before) / (1 - before) : 0,
    ...(bystanders && {
      'worst change on jamendo, points': 100 * Math.min(...results.map((each) => each.elsewhere)),
    }),
  }
}

function drawsOf(songs, count) {
  const random = seededRandom(count)
  return Array.from({ length: count < songs.length ? DRAWS : 1 }, () =>
    songs
      .map((song) => ({ song, place: random() }))
      .sort((a, b) => a.place - b.place)
      .slice(0, count)
      .map(({ song }) => song),
  )
}

export async function retraining() {
  const [train, test] = await inTurn(['train', 'test'], (split) =>
    examined(corpusFiles(['jamendo'], split)),
  )
  const onTest = (draws) => draws.map((corrected) => [corrected, test])
  const unheard = train.filter(isHeldOut)
  const plans = {
    ...Object.fromEntries(
      [5, 15, train.length].map((count) => [`${count} train songs`, onTest(drawsOf(train, count))]),
    ),
    // The network was fitted to most train songs, and so makes few mistakes there to learn from.
    '5 train songs that the network has not heard': onTest(drawsOf(unheard, 5)),
    [`all ${unheard.length} of those`]: onTest([unheard]),
    '5 test songs, measured on the other 5': drawsOf(test, 5).map((five) =>
      withTheRest(test, five),
    ),
  }
  table(
    'Retraining on jamendo, measured on its test songs',
    await inTurn(Object.entries(plans), async ([corrected, trials]) => ({
      corrected,
      ...(await changesOver(trials)),
    })),
  )
}

const hardestFirst = (rows) => rows.sort((a, b) => a.validation - b.validation)

export async function kinds() {
  const jamendo = await examined(corpusFiles(['jamendo'], 'test'))
  const rows = await inTurn(Object.entries(REAL_KINDS), async ([kind, songsOf]) => {
    const { validation, trials } = await songsOf()
    return {
      kind,
      validation: await accuracyOf(bundled, validation),
      ...(await changesOver(trials, jamendo)),
    }
  })
  table('Retraining on some songs of a real kind, hardest first', hardestFirst(rows))
}

export async function remixes() {
  const validation = voiceStems('train').filter(isHeldOut)
  const rows = await inTurn(Object.keys(REMIXES), async (remix) => {
    const songs = await remixedSongs(remix, voiceStems('test'))
    const fours = [0, 4, 8].map((first) => withTheRest(songs, songs.slice(first, first + 4)))
    return {
      remix,
      validation: await accuracyOf(bundled, await remixedSongs(remix, validation)),
      ...(await changesOver(fours)),
    }
  })
  table('Retraining on 4 songs of a constructed kind, hardest first', hardestFirst(rows))
}
