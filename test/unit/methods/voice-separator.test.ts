import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { decodeRecording } from '#main/audio/decode.ts'
import { VOICES } from '#main/audio/sample-songs.ts'
import { accompany, sing, SYNTHESIS_RATE } from '#main/audio/synthesis.ts'
import { encodeWav } from '#main/audio/wav.ts'
import { resample } from '#main/dsp/resample.ts'
import { applyMask, applyMaskInStereo } from '#main/methods/separators/masking.ts'
import { REFINER_RATE, refinementOf } from '#main/methods/separators/refinement.ts'
import { voiceSeparator } from '#main/methods/separators/voice.ts'
import { Mask } from '#main/methods/voice/mask.ts'
import { runVoiceNetwork } from '#main/methods/voice/network.ts'
import { dot } from '#main/support/matrix.ts'
import { seededRandom } from '#main/support/random.ts'
import { ANALYSIS_RATE, concatenate, recordingOf } from '#main/support/recording.ts'
import { separate } from '#main/workbench/prediction/separate.task.ts'
import { decodeChannels } from '../../support/audio.ts'

const SECONDS = 10
const random = seededRandom(3)
const voice = sing(VOICES['Synthetic Alto'], [{ startSeconds: 2, endSeconds: 8 }], SECONDS, random)
const mix = accompany(262, SECONDS, random)[0].map((sample, i) => 2 * sample + voice[i])

function errorDecibels(reference: Float32Array, estimate: Float32Array): number {
  const error = estimate.map((sample, i) => sample - reference[i])
  return 10 * Math.log10(dot(error, error) / dot(reference, reference))
}

describe('the voice separator', () => {
  it.each([11025, 16000, 44100])('brings a mix at %i Hz nearer to its voice', async (rate) => {
    const recording = recordingOf(resample(mix, SYNTHESIS_RATE, ANALYSIS_RATE))
    const [channel, truth] = [mix, voice].map((part) => resample(part, SYNTHESIS_RATE, rate))
    const [separated] = await voiceSeparator.voiceOf(recording, [channel], rate)
    expect(separated).toHaveLength(channel.length)
    expect(errorDecibels(truth, separated)).toBeLessThan(errorDecibels(truth, channel) - 5)
  })

  it('splits a mix into parts that add up to it', () => {
    const gains = Float32Array.from({ length: SECONDS * 50 * 128 }, random)
    const chord = mix.map((_, i) => Math.sin(i / 9) + Math.sin(i / 2) + Math.sin(2.9 * i))
    const [kept, left] = [gains, gains.map((gain) => 1 - gain)].map((part) => {
      const mask = new Mask(SECONDS * 50, 128)
      mask.write(0, part)
      return applyMask(chord, SYNTHESIS_RATE, mask)
    })
    const rejoined = kept.map((sample, i) => sample + left[i])
    expect(errorDecibels(chord, rejoined)).toBeLessThan(-40)
  })

  it('keeps to the mask’s times at a rate where a frame is no whole number of samples', () => {
    const rate = 11025
    const tone = Float32Array.from({ length: 100 * rate }, (_, i) => Math.sin(i / 2))
    const mask = new Mask(5000, 128)
    mask.write(4900, new Float32Array(100 * 128).fill(1))
    const separated = applyMask(tone, rate, mask)
    expect(separated.findIndex((sample) => sample > 0.5) / rate).toBeCloseTo(98, 1)
  })
})

describe('the refiner', async () => {
  const [low, truth] = [mix, voice].map((part) => resample(part, SYNTHESIS_RATE, REFINER_RATE))
  const { mask } = await runVoiceNetwork(recordingOf(resample(mix, SYNTHESIS_RATE, ANALYSIS_RATE)))
  const masked = applyMask(low, REFINER_RATE, mask)
  const change = await refinementOf(low, masked)

  it('brings the masked voice nearer to the true one', () => {
    const refined = masked.map((sample, i) => sample + change[i])
    expect(errorDecibels(truth, refined)).toBeLessThan(errorDecibels(truth, masked) - 0.5)
  })

  it('gives the same in blocks as at once', async () => {
    expect(errorDecibels(change, await refinementOf(low, masked, 100))).toBeLessThan(-100)
  })

  it.each([1e-3, 30])('follows a gain of %f', async (gain) => {
    const scaled = (samples) => samples.map((sample) => gain * sample)
    const louder = await refinementOf(scaled(low), scaled(masked))
    expect(errorDecibels(scaled(change), louder)).toBeLessThan(-50)
  })

  it.each([0, 1, 700])('adds nothing to %i silent samples', async (count) => {
    const silence = new Float32Array(count)
    expect(Array.from(await refinementOf(silence, silence), Math.abs)).toEqual([...silence])
  })
})

describe('in stereo', () => {
  const rate = 16000
  const noise = () => Float32Array.from({ length: 4 * rate }, () => random() - 0.5)
  function maskOf(gainAt) {
    const mask = new Mask(200, 128)
    mask.write(
      0,
      Float32Array.from({ length: 200 * 128 }, (_, i) => gainAt(Math.floor(i / 128))),
    )
    return mask
  }

  it('treats two equal channels as it treats one', () => {
    const [channel, mask] = [noise(), maskOf(random)]
    for (const side of applyMaskInStereo([channel, channel], rate, mask))
      expect(errorDecibels(applyMask(channel, rate, mask), side)).toBeLessThan(-80)
  })

  it('gives the true voice when the refinement makes the mid true, wherever the music stands', () => {
    // Each source is alone for a while, so that its place is measured.
    const [singer, instrument] = [noise().fill(0, 2 * rate), noise().fill(0, 0, 1.8 * rate)]
    const left = singer.map((sample, i) => sample + 1.6 * instrument[i])
    const right = singer.map((sample, i) => sample + 0.4 * instrument[i])
    const mid = singer.map((sample, i) => sample + instrument[i])
    const mask = maskOf((frame) => (frame < 89 ? 1 : frame < 101 ? 0.5 : 0))
    const refinement = applyMask(mid, rate, mask).map((sample, i) => singer[i] - sample)
    const [plain, refined] = [undefined, refinement].map((each) =>
      errorDecibels(singer, applyMaskInStereo([left, right], rate, mask, 0, each)[0]),
    )
    expect(refined).toBeLessThan(plain - 10)
  })

  // The delay makes the two channels' covariance complex.
  it.each([0, 5])(
    'cancels an instrument that reaches the right %i samples late, which no mask can',
    (delay) => {
      const [singer, instrument] = [noise().fill(0, rate), noise()]
      const left = singer.map((sample, i) => sample + 1.6 * instrument[i])
      const right = singer.map((sample, i) => sample + 0.4 * (instrument[i - delay] ?? 0))
      const mask = maskOf((frame) => (frame < 50 ? 0.5 : 0))
      const [separated] = applyMaskInStereo([left, right], rate, mask)
      const byMask = errorDecibels(singer, applyMask(left, rate, mask))
      expect(errorDecibels(singer, separated)).toBeLessThan(byMask - 2.5)
    },
  )
})

describe('separating a file', () => {
  function job(bytes) {
    const folder = mkdtempSync(join(tmpdir(), 'descant-test-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const [file, voice, music] = ['song', 'voice', 'music'].map((name) =>
      join(folder, `${name}.wav`),
    )
    writeFileSync(file, bytes)
    const run = () =>
      separate({ song: { file, stored: null }, method: 'voice', paths: { voice, music }, bits: 32 })
    return { folder, file, voice, music, run }
  }

  it.each([1, 2])('gives %i channels in stretches exactly what it gives at once', async (count) => {
    const rate = 11025
    const long = concatenate(Array(6).fill(resample(mix, SYNTHESIS_RATE, rate)))
    const channels = [long, long.map((sample) => sample / 2)].slice(0, count)
    const { file, voice, music, run } = job(encodeWav(channels, rate, 32))
    await run()
    const whole = await voiceSeparator.voiceOf(decodeRecording(file), channels, rate)
    const rest = channels.map((channel, side) =>
      channel.map((sample, i) => sample - whole[side][i]),
    )
    for (const [path, expected] of [
      [voice, whole],
      [music, rest],
    ]) {
      const written = concatenate((await decodeChannels(path)).channels)
      expect(errorDecibels(concatenate(expected), written)).toBe(-Infinity)
    }
  })

  it('names a damaged song, and leaves no half-written stem', async () => {
    const { folder, file, run } = job('not audio')
    await expect(run()).rejects.toThrow(new RegExp(`^${RegExp.escape(file)}: `))
    expect(readdirSync(folder)).toEqual(['song.wav'])
  })
})
