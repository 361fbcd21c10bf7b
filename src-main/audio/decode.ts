import { DescantError } from '#shared/errors.ts'
import { concatenate, Resampler } from '../dsp/resample.ts'
import { fileError } from '../support/files.ts'
import { dot } from '../support/matrix.ts'
import { noProgress, type Progress } from '../support/progress.ts'
import { ANALYSIS_RATE, createRecording, type Recording } from '../support/recording.ts'
import { decodeBlocks, type Block } from './stream.ts'

export const SHORTEST_SONG_SECONDS = 1
/** -80 dB: the dither of a silent 16-bit file stays below it. */
const SILENT_PEAK = 1e-4
/** A mixdown that keeps less than this share of a channel's energy has cancelled itself out. */
const CANCELLED_ENERGY_SHARE = 0.02

export interface DecodeOptions {
  progress?: Progress
  /** Sees the samples of the mixdown's decode, to spare a second one. */
  onBlock?: (block: Block) => void
}

/** Decodes the file when a method first asks for samples. Errors name the file. */
export function decodeRecording(path: string, options: DecodeOptions = {}): Recording {
  const namingFile = (error: unknown): never => {
    throw fileError(path, error)
  }
  return createRecording({
    mono: () => decodeMono(path, options).catch(namingFile),
    stereo: async () => {
      const [left, right] = await resampled(path, (block) => [block.left, block.right]).catch(
        namingFile,
      )
      return [left, right]
    },
  })
}

/** The whole file at its own rate: one channel for mono, else two. */
export async function decodeChannels(
  path: string,
): Promise<{ channels: Float32Array[]; sampleRate: number }> {
  const blocks = await Array.fromAsync(decodeBlocks(path)).catch((error: unknown) => {
    throw fileError(path, error)
  })
  const sides = blocks.every((block) => block.left === block.right)
    ? (['left'] as const)
    : (['left', 'right'] as const)
  return {
    channels: sides.map((side) => concatenate(blocks.map((block) => block[side]))),
    sampleRate: blocks[0].sampleRate,
  }
}

async function decodeMono(
  path: string,
  { progress, onBlock }: DecodeOptions,
): Promise<Float32Array> {
  let leftEnergy = 0
  let mixedEnergy = 0
  const mixDown = (block: Block): Float32Array[] => {
    onBlock?.(block)
    const mixed = mix(block, 1)
    leftEnergy += dot(block.left, block.left)
    mixedEnergy += dot(mixed, mixed)
    return [mixed]
  }
  let [samples] = await resampled(path, mixDown, progress)
  if (mixedEnergy < CANCELLED_ENERGY_SHARE * leftEnergy) {
    ;[samples] = await resampled(path, (block) => [mix(block, -1)])
  }
  const seconds = samples.length / ANALYSIS_RATE
  if (seconds < SHORTEST_SONG_SECONDS) {
    throw new DescantError(
      `it is too short to analyse (${seconds.toFixed(2)} s; the least is ${SHORTEST_SONG_SECONDS} s)`,
    )
  }
  if (!samples.some((sample) => Math.abs(sample) > SILENT_PEAK))
    throw new DescantError('it is silent')
  return samples
}

function mix({ left, right }: Block, rightSign: 1 | -1): Float32Array {
  if (left === right) return left
  const mixed = new Float32Array(left.length)
  for (let i = 0; i < mixed.length; i++) mixed[i] = (left[i] + rightSign * right[i]) / 2
  return mixed
}

/** Resamples block by block, so that a long file is never held at its own rate. */
async function resampled(
  path: string,
  channelsOf: (block: Block) => Float32Array[],
  progress = noProgress,
): Promise<Float32Array[]> {
  const outputs: { resampler: Resampler; pieces: Float32Array[] }[] = []
  try {
    for await (const block of decodeBlocks(path, progress)) {
      channelsOf(block).forEach((samples, channel) => {
        outputs[channel] ??= {
          resampler: new Resampler(block.sampleRate, ANALYSIS_RATE),
          pieces: [],
        }
        outputs[channel].pieces.push(outputs[channel].resampler.push(samples))
      })
    }
  } finally {
    for (const { resampler, pieces } of outputs) pieces.push(resampler.finish())
  }
  return outputs.map(({ pieces }) => concatenate(pieces))
}
