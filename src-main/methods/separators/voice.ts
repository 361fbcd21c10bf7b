/** Separates the voice with the network's mask, and then with the refiner. */
import { resample } from '../../dsp/resample.ts'
import { bundledRevision } from '../bundled.ts'
import type { Separator } from '../types.ts'
import type { Mask } from '../voice/mask.ts'
import { NETWORK_FILE, runVoiceNetwork } from '../voice/network.ts'
import { applyMask, applyMaskInStereo, framingAt } from './masking.ts'
import { REFINER_FILE, REFINER_GRID_SAMPLES, REFINER_RATE, refinementOf } from './refinement.ts'

/**
 * The stereo filter reaches 4 s and the refiner less. It is whole seconds, so that a part of a song
 * starts on a sample at the refiner's rate too.
 */
const REACH_SECONDS = 5

const modelsRevision = bundledRevision(NETWORK_FILE, REFINER_FILE)

/** Gives `work` the channels from an earlier multiple of `grid`, so that its frames are the song's. */
async function onGrid(
  channels: readonly Float32Array[],
  firstSample: number,
  grid: number,
  work: (channels: Float32Array[], firstSample: number) => Float32Array[] | Promise<Float32Array[]>,
): Promise<Float32Array[]> {
  const lead = firstSample % grid
  const padded = channels.map((channel) => placed(channel, lead, lead + channel.length))
  return (await work(padded, firstSample - lead)).map((channel) => channel.subarray(lead))
}

/** The samples from `start` on, in that length of silence. */
function placed(samples: Float32Array, start: number, length: number): Float32Array {
  if (start === 0 && length === samples.length) return samples
  const result = new Float32Array(length)
  result.set(samples.subarray(0, length - start), start)
  return result
}

/** What the refiner adds to the masked voice, at the mix's own rate. */
async function refinementAt(
  mix: Float32Array,
  sampleRate: number,
  mask: Mask,
  firstSample: number,
): Promise<Float32Array> {
  const [change] = await onGrid(
    [resample(mix, sampleRate, REFINER_RATE)],
    Math.round((firstSample * REFINER_RATE) / sampleRate),
    REFINER_GRID_SAMPLES,
    async ([low], first) => [await refinementOf(low, applyMask(low, REFINER_RATE, mask, first))],
  )
  return placed(resample(change, REFINER_RATE, sampleRate), 0, mix.length)
}

export const voiceSeparator: Separator = {
  name: 'voice',
  title: 'Voice network',
  summary: 'One bundled network finds the voice in the spectrum, and a second one cleans it up.',
  revision: () => `1-${modelsRevision()}`,
  reach: (sampleRate) => Math.round(REACH_SECONDS * sampleRate),
  async voiceOf(recording, channels, sampleRate, firstSample = 0) {
    const { mask } = await runVoiceNetwork(recording)
    if (mask.frameCount === 0) return channels.map((channel) => new Float32Array(channel.length))
    const [left, right = left] = channels
    const mid = left.map((sample, i) => (sample + right[i]) / 2)
    return onGrid(
      [await refinementAt(mid, sampleRate, mask, firstSample), ...channels],
      firstSample,
      framingAt(sampleRate).hopSamples,
      ([refinement, ...mix], first) =>
        mix.length === 2
          ? applyMaskInStereo(mix, sampleRate, mask, first, refinement)
          : [applyMask(mix[0], sampleRate, mask, first).map((sample, i) => sample + refinement[i])],
    )
  },
}
