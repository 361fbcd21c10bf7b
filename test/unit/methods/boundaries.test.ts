import { describe, expect, it } from 'vitest'
import { synthesiseSong, VOICES } from '#main/audio/sample-songs.ts'
import { resample } from '#main/dsp/resample.ts'
import { GaussianChange } from '#main/learn/gaussian-change.ts'
import { bicPanning } from '#main/methods/boundaries/bic-panning.ts'
import { bicChanges, SECTION_SETTINGS, VOCAL_WINDOWS } from '#main/methods/boundaries/bic.ts'
import { boundariesOf } from '#main/methods/boundaries/changes.ts'
import { glr, glrChanges, glrDistances } from '#main/methods/boundaries/glr.ts'
import { bicVoice, glrVoice } from '#main/methods/boundaries/voice.ts'
import { icaSvmDetector } from '#main/methods/detectors/ica-svm.ts'
import { BOUNDARY_METHODS } from '#main/methods/table.ts'
import {
  bestLabelling,
  boundaryPrecision,
  boundaryRecall,
  matchBoundaries,
} from '#main/metrics/boundaries.ts'
import { rowOf } from '#main/support/matrix.ts'
import { seededRandom } from '#main/support/random.ts'
import { recordingOf } from '#main/support/recording.ts'
import { matrixOf, normal, signal } from '../../support/random.ts'

const STEP = 0.02
const ON_THE_VOICE = [bicVoice, glrVoice]
const near = (times, tolerance) =>
  times.map((time) => expect.toSatisfy((found) => Math.abs(found - time) <= tolerance))

/** Gaussian frames whose mean and spread change at the given times. */
function plantedFrames(seconds, changes, columns) {
  const random = seededRandom(1)
  const values = matrixOf(seconds / STEP, columns, (row, column) => {
    const part = changes.filter((time) => time <= row * STEP).length
    return (1 + (part % 2)) * normal(random) + 3 * Math.sin(2 * part + column)
  })
  return { values, stepSeconds: STEP }
}

/** Each frame's density under the 2-D Gaussian that fits the frames best, summed the long way. */
function logLikelihood(matrix, start, end, isFull) {
  const frames = Array.from({ length: end - start }, (_, i) => rowOf(matrix, start + i))
  const mean = (of) => frames.reduce((total, frame) => total + of(frame), 0) / frames.length
  const [mx, my] = [mean(([x]) => x), mean(([, y]) => y)]
  const [xx, yy] = [mean(([x]) => (x - mx) ** 2), mean(([, y]) => (y - my) ** 2)]
  const xy = isFull ? mean(([x, y]) => (x - mx) * (y - my)) : 0
  const determinant = xx * yy - xy * xy
  const distance = ([x, y]) =>
    (yy * (x - mx) ** 2 - 2 * xy * (x - mx) * (y - my) + xx * (y - my) ** 2) / determinant
  return (
    frames.length *
    mean((frame) => -Math.log(2 * Math.PI) - 0.5 * Math.log(determinant) - 0.5 * distance(frame))
  )
}

const directRatio = (values, start, split, end, isFull) =>
  logLikelihood(values, start, split, isFull) +
  logLikelihood(values, split, end, isFull) -
  logLikelihood(values, start, end, isFull)

describe('BIC', () => {
  it('has the likelihood ratio of the densities themselves', () => {
    const { values } = plantedFrames(8, [4], 2)
    const ratio = new GaussianChange(values, 'full', 4).logLikelihoodRatio(40, 200, 380)
    expect(ratio / directRatio(values, 40, 200, 380, true)).toBeCloseTo(1, 2)
  })

  it('finds planted changes, and no others', () => {
    const found = bicChanges('bic', plantedFrames(30, [6, 13.5, 21], 6), {
      ...VOCAL_WINDOWS,
      penaltyWeight: 1.7,
    })
    expect(boundariesOf(found)).toEqual(near([6, 13.5, 21], 0.1))
  })

  it('finds sections with the thesis’s settings', () => {
    expect(
      boundariesOf(bicChanges('bic', plantedFrames(120, [35, 80], 13), SECTION_SETTINGS)),
    ).toEqual(near([35, 80], 1.2))
  })

  it('gives fewer segments as the penalty rises', () => {
    const counts = [0.2, 2, 200].map(
      (penaltyWeight) =>
        boundariesOf(
          bicChanges('bic', plantedFrames(30, [10, 20], 6), { ...VOCAL_WINDOWS, penaltyWeight }),
        ).length,
    )
    expect(counts[0]).toBeGreaterThan(2)
    expect(counts.slice(1)).toEqual([2, 0])
  })
})

describe('GLR', () => {
  it('is minus the log of the likelihood ratio of two half seconds', () => {
    const frames = plantedFrames(4, [2], 2)
    expect(
      glrDistances(frames, 0.5)[100] / directRatio(frames.values, 75, 100, 125, false),
    ).toBeCloseTo(1, 2)
  })

  it('peaks at planted changes', () => {
    const { candidates } = glrChanges(plantedFrames(20, [4, 9.5, 15], 39))
    expect(
      candidates.filter(({ strength }) => strength > 2).map(({ atSeconds }) => atSeconds),
    ).toEqual(near([4, 9.5, 15], 0.15))
  })
})

describe('on audio', () => {
  const random = seededRandom(2)
  const source = signal(12, 16000, () => random() - 0.5)
  const bed = () => signal(12, 16000, () => 0.2 * (random() - 0.5))

  it('bic-panning hears a source move, though its sound stays the same', async () => {
    const side = (before, later) =>
      bed().map((x, i) => x + source[i] * (i < 6 * 16000 ? before : later))
    const changes = await bicPanning.find(recordingOf(side(1, 0.3), side(0.3, 1)))
    expect(changes).toMatchObject({ method: 'bic-panning', notice: null })
    expect(changes.candidates.toSorted((a, b) => b.strength - a.strength)[0].atSeconds).toBeCloseTo(
      6,
      0,
    )
  })

  it('bic-panning says when audio is mono, and uses timbre', async () => {
    expect(await bicPanning.find(recordingOf(source))).toMatchObject({
      method: 'bic-mfcc',
      notice: expect.stringContaining('mono'),
    })
  })

  it.each(BOUNDARY_METHODS.filter((method) => !ON_THE_VOICE.includes(method)))(
    '$name finds where silence ends, with finite evidence',
    async (method) => {
      const changes = await method.find(recordingOf(source.map((x, i) => (i < 8 * 16000 ? 0 : x))))
      expect(changes.curve.values.every(Number.isFinite)).toBe(true)
      expect(boundariesOf(changes)).toContainEqual(near([8], 0.5)[0])
    },
  )
})

describe('on a song', () => {
  const sung = [
    { startSeconds: 3, endSeconds: 7 },
    { startSeconds: 11, endSeconds: 15 },
  ]
  const recordings = [1, 2, 3].map((seed) => {
    const song = synthesiseSong({ voice: VOICES['Synthetic Alto'], seed, seconds: 18, sung })
    return recordingOf(resample(song.channels[0], song.sampleRate, 16000))
  })
  const [recording] = recordings
  const silence = recordingOf(new Float32Array(4 * 16000))

  it.each(ON_THE_VOICE)('$name cuts where the singing starts and stops', async (method) => {
    const counts = await Array.fromAsync(recordings, async (each) =>
      matchBoundaries([3, 7, 11, 15], boundariesOf(await method.find(each)), 0.5),
    )
    expect(boundaryPrecision(counts)).toBe(1)
    // A soft entry can fall just under the threshold.
    expect(boundaryRecall(counts)).toBeGreaterThan(0.9)
    const { curve, ...changes } = await method.find(silence)
    expect(boundariesOf(changes)).toEqual([])
    expect(curve.values.every(Number.isFinite)).toBe(true)
  })

  it('ica-svm cuts alike by default and when it is given GLR', async () => {
    const given = await icaSvmDetector.examine(recording, { ...glr })
    expect(given.boundaries).toEqual((await icaSvmDetector.examine(recording)).boundaries)
    expect(given.boundaries.length).toBeGreaterThan(boundariesOf(await glr.find(recording)).length)
  })
})

it('perfect labels between cuts are right for the commoner label of each piece', () => {
  const reference = [
    { startSeconds: 0, endSeconds: 4, label: 'instrumental' },
    { startSeconds: 4, endSeconds: 10, label: 'vocal' },
    { startSeconds: 12, endSeconds: 15, label: 'instrumental' },
  ]
  const rightWith = (cuts) => bestLabelling(reference, cuts).rightSeconds
  expect([[], [5], [4, 11]].map(rightWith)).toEqual([7, 9, 13])
})
