import { describe, expect, it } from 'vitest'
import { synthesiseSong, VOICES } from '#main/audio/sample-songs.ts'
import { resample } from '#main/dsp/resample.ts'
import { concatenate } from '#main/support/recording.ts'
import { levelledBandPower } from '#main/methods/voice/bands.ts'
import {
  FEATURE_COUNT,
  FRAME_SECONDS,
  runNetworkOnBands,
  runVoiceNetwork,
  STEP_FRAMES,
} from '#main/methods/voice/network.ts'
import { rowRange } from '#main/support/matrix.ts'
import { ANALYSIS_RATE, recordingOf } from '#main/support/recording.ts'

const song = synthesiseSong({ voice: VOICES['Synthetic Alto'], seed: 1, seconds: 24 })
const samples = resample(song.channels[0], song.sampleRate, ANALYSIS_RATE)

const logitsOf = async (mono: Float32Array): Promise<Float32Array> =>
  (await runVoiceNetwork(recordingOf(mono))).logits

function largestDifference(a: Float32Array, b: Float32Array): number {
  expect(a).toHaveLength(b.length)
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0)
}

function agreement(logits: Float32Array, isSung: (frame: number) => boolean): number {
  return logits.filter((logit, frame) => logit > 0 === isSung(frame)).length / logits.length
}

describe('the voice network', () => {
  it('hears where a song is sung', async () => {
    const isSung = (frame: number): boolean =>
      song.sung.some(
        (span) =>
          span.startSeconds <= frame * FRAME_SECONDS && frame * FRAME_SECONDS < span.endSeconds,
      )
    expect(agreement(await logitsOf(samples), isSung)).toBeGreaterThan(0.9)
  })

  it('gives the same in blocks as at once, for an odd number of frames too', async () => {
    const power = rowRange(await levelledBandPower(recordingOf(samples)), 0, 901)
    const [whole, inBlocks] = [
      await runNetworkOnBands(power, 1000),
      await runNetworkOnBands(power, 100),
    ]
    expect(largestDifference(inBlocks.logits, whole.logits)).toBeLessThan(1e-4)
    for (let frame = 0; frame < power.rows; frame++) {
      const [a, b] = [inBlocks, whole].map(({ mask }) => mask.read(frame, new Float32Array(128)))
      expect(largestDifference(a, b)).toBeLessThan(0.01)
    }
    for (const name of ['features', 'texture'])
      expect(largestDifference(inBlocks[name].data, whole[name].data)).toBeLessThan(1e-4)
  })

  it.each([1e-4, 8])('is not moved by a gain of %f', async (gain) => {
    const scaled = await logitsOf(samples.map((sample) => sample * gain))
    expect(largestDifference(scaled, await logitsOf(samples))).toBeLessThan(0.01)
  })

  it.each([32000, 44100])('labels a copy at %i Hz alike', async (rate) => {
    const copy = resample(song.channels[0], song.sampleRate, rate)
    const [original, copied] = [
      await logitsOf(samples),
      await logitsOf(resample(copy, rate, ANALYSIS_RATE)),
    ]
    expect(agreement(copied, (frame) => original[frame] > 0)).toBeGreaterThan(0.995)
  })

  it('is not moved by a minute of silence before the song', async () => {
    const delayed = await logitsOf(concatenate([new Float32Array(60 * ANALYSIS_RATE), samples]))
    const original = await logitsOf(samples)
    expect(
      agreement(delayed.slice(-original.length), (frame) => original[frame] > 0),
    ).toBeGreaterThan(0.995)
  })

  it.each([0, 1, 321, 5 * ANALYSIS_RATE])('hears no voice in %i silent samples', async (count) => {
    const { logits, features } = await runVoiceNetwork(recordingOf(new Float32Array(count)))
    const frames = Math.ceil(count / 320)
    expect(logits.filter((logit) => logit < 0)).toHaveLength(frames)
    expect(features.data.filter(Number.isFinite)).toHaveLength(
      Math.ceil(frames / STEP_FRAMES) * FEATURE_COUNT,
    )
  })
})
