import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { convincingChanges, relabelledSpans } from '#main/methods/detectors/relabelling.ts'
import { treeDetector } from '#main/methods/detectors/tree.ts'
import { voiceDetector } from '#main/methods/detectors/voice.ts'
import { decide } from '#main/methods/detectors/voice/decide.ts'
import { landmarksOf } from '#main/methods/detectors/voice/familiarity.ts'
import { leafText } from '#main/methods/detectors/voice/trees.ts'
import { judge } from '#main/methods/detectors/voice/trust.ts'
import { rankDoubts } from '#main/methods/doubts.ts'
import { modelLayerOf } from '#main/methods/model-layer.ts'
import { mistakes } from '#main/metrics/detection.ts'
import { sum } from '#main/support/matrix.ts'
import { noProgress } from '#main/support/progress.ts'
import { withRelabelled } from '#shared/timeline/relabelled.ts'
import { intersect, isOrdered, spansBetween, totalSeconds, within } from '#shared/timeline/spans.ts'
import { plantedSong } from '../../support/planted-evidence.ts'
import { matrixOf, signal } from '../../support/random.ts'

const span = (startSeconds, endSeconds) => ({ startSeconds, endSeconds })
const sung = (start, end) => ({ ...span(start, end), label: 'vocal', singers: [] })
const played = (start, end) => ({ ...span(start, end), label: 'instrumental', singers: [] })
const repeated = (parts, times) => Array(times).fill(parts).flat()
const bundled = await voiceDetector.load({})

/** 24 s, with the lead from 4 to 10 s. */
const ROUND = Object.entries({ band: 4, lead: 6, voice: 10 }).toSpliced(2, 0, ['band', 4])

describe('within a song', () => {
  const { evidence, labels: truth } = plantedSong(repeated(ROUND, 3), 1)
  const wrongAfter = async (song, labels) => {
    const { segments, relabelled } = await bundled.adapt(song.evidence, labels)
    return totalSeconds(mistakes(song.labels, withRelabelled(segments, relabelled)))
  }

  it('carries one correction to the same sound elsewhere, and not to the singing', async () => {
    const { relabelled } = await bundled.adapt(evidence, [played(4, 10)])
    expect(relabelled).toEqual(
      [28, 52].map((start) => played(expect.closeTo(start, 0), expect.closeTo(start + 6, 0))),
    )
  })

  it('spreads a correction less when the same sound beside it was left as it was', async () => {
    const laterSinging = async (labels) => {
      const { stepSeconds, values } = (await bundled.adapt(evidence, labels)).probability
      return sum(values.subarray(39 / stepSeconds, 47 / stepSeconds))
    }
    const [correction, confirmation] = [played(16, 17), played(0, 4)]
    expect(await laterSinging([correction])).toBeGreaterThan(
      await laterSinging([confirmation, correction]),
    )
  })

  it('learns from more labels than it can use at once', async () => {
    const long = plantedSong(repeated(ROUND, 14), 2)
    // The ten leads under the user's labels stay as they were detected, and the other four go.
    expect(await wrongAfter(long, [])).toBeCloseTo(14 * 6, -0.7)
    expect(await wrongAfter(long, within(long.labels, span(0, 240)))).toBeCloseTo(10 * 6, -0.7)
  })

  const windows = fc
    .uniqueArray(fc.integer({ min: 0, max: 720 }), { minLength: 2, maxLength: 9 })
    .map((tenths) =>
      spansBetween(
        tenths.map((t) => t / 10).sort((a, b) => a - b),
        72,
      ),
    )
    .map((spans) => spans.filter((_, i) => i % 2 === 1))

  it('changes no label when the user only confirms', async () => {
    const { segments } = await bundled.detect(evidence)
    const property = fc.asyncProperty(windows, async (confirmed) => {
      const adapted = await bundled.adapt(evidence, intersect(segments, confirmed))
      expect(adapted).toMatchObject({ segments, relabelled: [] })
    })
    await fc.assert(property, { seed: 1, numRuns: 15 })
  })

  it('relabels and doubts only what is unchecked, and leaves a whole timeline', async () => {
    const property = fc.asyncProperty(windows, async (checked) => {
      const layer = await modelLayerOf(bundled, evidence, intersect(truth, checked))
      const guesses = withRelabelled(layer.segments, layer.relabelled)
      expect(intersect(layer.relabelled, checked)).toEqual([])
      expect(intersect(layer.doubts, checked)).toEqual([])
      expect(isOrdered(guesses)).toBe(true)
      expect(totalSeconds(guesses)).toBeCloseTo(72, 6)
    })
    await fc.assert(property, { seed: 2, numRuns: 15 })
  })

  it('makes an unsure change only once much of the song is checked', () => {
    const probability = { stepSeconds: 1, values: Float32Array.of(0.1, 0.45, 0.55, 0.9) }
    const changes = [played(0, 1), played(1, 2), sung(2, 3), sung(3, 4)]
    expect(convincingChanges(changes, probability, [sung(5, 7)])).toEqual([
      played(0, 1),
      sung(3, 4),
    ])
    expect(convincingChanges(changes, probability, [sung(5, 25)])).toEqual(changes)
  })

  it('does not push along a boundary that the user has moved, but clears a whole false line', () => {
    const detected = [played(0, 10), sung(10, 20), played(20, 30)]
    const changesIf = (...adapted) => relabelledSpans(detected, adapted, [played(10, 11)])
    expect(changesIf(played(0, 11.6), sung(11.6, 20), played(20, 30))).toEqual([])
    expect(changesIf(played(0, 30))).toEqual([played(11, 20)])
    expect(relabelledSpans(detected, [played(0, 30)], [played(10, 10.5)])).toEqual([])
    // Nothing was corrected to vocal, so nothing becomes vocal.
    expect(changesIf(played(0, 11), sung(11, 30))).toEqual([])
  })
})

it('asks first about the span that has others like it', () => {
  const doubts = [0, 10, 20, 30].map((start) => ({ ...sung(start, start + 2), doubt: 0.3 }))
  doubts[0].doubt = 0.4
  const lastThreeAlike = matrixOf(4, 4, (i, j) => Number(i === j || (i > 0 && j > 0)))
  const firstOf = (ranked) => ranked.toSorted((a, b) => b.priority - a.priority)[0]
  expect(firstOf(rankDoubts(doubts, null))).toMatchObject({ startSeconds: 0, gainSeconds: 0.8 })
  expect(firstOf(rankDoubts(doubts, lastThreeAlike)).startSeconds).toBe(10)
})

describe('a piece', () => {
  const labelsOf = (logitAt) =>
    decide(signal(120, 50, logitAt), 120).segments.map(({ label }) => label[0])
  const stray = (t) => (t % 30 >= 10 && t % 30 < 12 ? 1.2 : -4)

  it('with only weak, stray detections has no singing', () => {
    expect(labelsOf(stray)).toEqual(['i'])
  })

  it('with one short, sure line keeps it', () => {
    expect(labelsOf((t) => (t >= 60 && t < 61 ? 3.5 : -4))).toEqual(['i', 'v', 'i'])
  })

  it('that is faintly sung throughout keeps its singing', () => {
    expect(labelsOf((t) => (t >= 20 && t < 100 ? 1.2 : -4))).toEqual(['i', 'v', 'i'])
  })
})

describe('across the library', () => {
  const songs = [1, 2, 3, 4].map((seed) => plantedSong(repeated(ROUND, 2), seed))
  const other = plantedSong(ROUND, 9)
  async function trained(examples) {
    const files = await voiceDetector.train(examples, noProgress)
    const model = await voiceDetector.load(files)
    const segmentsOf = async ({ evidence }) => (await model.detect(evidence)).segments
    return { segmentsOf, advice: voiceDetector.advise(files), tree: voiceDetector.draw(files) }
  }
  const unchanged = async ({ evidence }) => (await bundled.detect(evidence)).segments

  it('learns a mistake that songs share, and applies it only to music like theirs', async () => {
    const { segmentsOf, advice, tree } = await trained(songs)
    expect(totalSeconds(mistakes(other.labels, await unchanged(other)))).toBeGreaterThan(5.5)
    expect(totalSeconds(mistakes(other.labels, await segmentsOf(other)))).toBeLessThan(0.5)
    expect(advice).toMatch(/trusted/)
    expect(JSON.stringify(tree)).toMatch(/less vocal/)
    const unlike = plantedSong(ROUND, 9, 1)
    expect(await segmentsOf(unlike)).toEqual(await unchanged(unlike))
  })

  it('is not held back by one song of another style, in which that sound is singing', async () => {
    const odd = leadSung(plantedSong(repeated(ROUND, 2), 5, 1))
    const { segmentsOf } = await trained([...songs, odd])
    expect(totalSeconds(mistakes(other.labels, await segmentsOf(other)))).toBeLessThan(0.5)
  })

  it('leaves a song alone after learning from instrumentals that sound just like it', async () => {
    const parts = Object.entries({ band: 12, lead: 8 })
    const { segmentsOf } = await trained([1, 2, 3, 4].map((seed) => plantedSong(parts, seed)))
    const instrumental = plantedSong(parts, 9)
    expect(mistakes(instrumental.labels, await unchanged(instrumental))).not.toEqual([])
    expect(mistakes(instrumental.labels, await segmentsOf(instrumental))).toEqual([])
    const { logits } = plantedSong(Object.entries({ band: 12, voice: 8 }), 9).evidence
    const song = { evidence: { ...instrumental.evidence, logits } }
    expect(await segmentsOf(song)).toEqual(await unchanged(song))
  })

  it('reaches further around the songs of a varied kind', () => {
    const folds = [
      [0, 10, 20, 40, 100],
      [1, 11, 21, 41.5],
    ].map((places) => places.map((place) => Float32Array.of(place)))
    expect(landmarksOf(folds)[0].map(({ spacing }) => spacing)).toEqual([1, 1, 1, 1.5, 2])
  })

  it('learns where this user ends a phrase', async () => {
    const phrases = (seed) => {
      const song = plantedSong(
        repeated(Object.entries({ band: 2, voice: 3 }), 12).concat([['band', 2]]),
        seed,
      )
      const endsEarly = song.labels.map((each) =>
        each.label === 'vocal'
          ? { ...each, endSeconds: each.endSeconds - 0.4 }
          : { ...each, startSeconds: Math.max(0, each.startSeconds - 0.4) },
      )
      return { ...song, labels: endsEarly }
    }
    const { segmentsOf } = await trained([1, 2, 3, 4].map(phrases))
    const song = phrases(9)
    expect(totalSeconds(mistakes(song.labels, await unchanged(song)))).toBeGreaterThan(4)
    expect(totalSeconds(mistakes(song.labels, await segmentsOf(song)))).toBeLessThan(1.5)
  })

  const relabel = (song, labels) => ({ ...song, labels })
  const agreeing = (song) =>
    relabel(
      song,
      song.labels.filter((_, i) => i % 4 !== 1),
    )
  const leadSung = (song) =>
    relabel(
      song,
      song.labels.map((each, i) => (i % 4 === 1 ? { ...each, label: 'vocal' } : each)),
    )

  it.each([
    ['one song', [songs[0]], /One song cannot show/],
    ['labels that agree with the network', songs.map(agreeing), /already agrees/],
    [
      'a mistake in one song of four',
      [songs[0], ...songs.slice(1).map(leadSung)],
      /differ from song/,
    ],
    [
      'corrections that would silence the singing',
      songs.map((song) => relabel(song, [played(16, 18)])),
      /Confirm what is right/,
    ],
  ])('changes nothing after %s, and says why', async (_, examples, reason) => {
    const { segmentsOf, advice, tree } = await trained(examples)
    expect(await segmentsOf(other)).toEqual(await unchanged(other))
    expect(advice).toMatch(/nothing to learn/)
    expect(advice).toMatch(reason)
    expect(tree).toBeNull()
  })

  it('believes a small gain only when many albums share it', () => {
    const trustAfter = (count) =>
      judge(Array(count).fill({ checkedSeconds: 200, wrongSeconds: 40, gains: [1, 2, -1, -5, -9] }))
        .trust
    expect([trustAfter(3), trustAfter(12)]).toEqual([0, 0.5])
  })

  it('believes a fair gain in a few albums only if the others lose little', () => {
    const trustAfter = (...gains) =>
      judge(
        gains.map((gain) => ({ checkedSeconds: 200, wrongSeconds: 20, gains: [0, 0, gain, 0, 0] })),
      ).trust
    expect([trustAfter(11, 11, 11, -2), trustAfter(18, 18, 18, -8)]).toEqual([1, 0])
  })

  it('takes a gain of a few frames for none', () => {
    const trial = { checkedSeconds: 200, wrongSeconds: 0.4, gains: [0, 0, 0, 0, 0.06] }
    expect(judge([trial, trial]).trust).toBe(0)
  })

  it('puts a leaf’s value into words', () => {
    expect([-0.004, 0.03, -0.4].map(leafText)).toEqual([
      'The network is right',
      'Slightly more vocal',
      'Much less vocal',
    ])
  })
})

describe('the thesis’s tree, on short scattered labels', () => {
  // Twelve pieces of 20 s, of which every other one is sung.
  const spans = Array.from({ length: 12 }, (_, i) => span(20 * i, 20 * i + 20))
  const labels = spans.map(({ startSeconds }, i) =>
    i % 2 === 1 ? sung(startSeconds, startSeconds + 20) : played(startSeconds, startSeconds + 2),
  )

  it('still learns both labels', async () => {
    const evidence = { spans, statistics: matrixOf(12, 78, (piece) => piece % 2) }
    const model = await treeDetector.load(await treeDetector.train([{ evidence, labels }]))
    expect(mistakes(labels, (await model.detect(evidence)).segments)).toEqual([])
  })

  it('refuses to give one answer everywhere', () => {
    const evidence = { spans, statistics: matrixOf(12, 78, () => 1) }
    expect(() => treeDetector.train([{ evidence, labels }])).toThrow(/same answer everywhere/)
  })
})
