import { fileError } from '../support/files.ts'
import { concatenate } from '../support/recording.ts'
import { decodeBlocks } from './stream.ts'

/** A part of a file at its own rate. */
export interface Stretch {
  /** One for mono, else two. */
  channels: Float32Array[]
  sampleRate: number
  firstSample: number
  /** Cuts off the context, so that the stretches of a file join up. */
  trim: (samples: Float32Array) => Float32Array
}

/** Under a minute, for the voice separator's margin of five seconds. */
const STRETCH_MARGINS = 8

/**
 * Decodes a file in stretches that start at multiples of the margin, and have that much context on
 * either side. An infinite margin gives the whole file at once. Errors name the file.
 */
export async function* decodeStretches(
  path: string,
  marginAt: (sampleRate: number) => number,
): AsyncGenerator<Stretch> {
  let pieces: Float32Array[][] = []
  let [sampleRate, firstSample, length, context] = [0, 0, 0, 0]

  function stretchUpTo(end: number): Stretch {
    const [start, channels] = [context, pieces.map(concatenate)]
    pieces = channels.map((channel) => [channel])
    return { channels, sampleRate, firstSample, trim: (samples) => samples.subarray(start, end) }
  }

  try {
    for await (const block of decodeBlocks(path)) {
      if (pieces.length === 0) pieces = block.left === block.right ? [[]] : [[], []]
      pieces.forEach((channel, side) => channel.push(side === 0 ? block.left : block.right))
      sampleRate = block.sampleRate
      length += block.left.length
      const margin = marginAt(sampleRate)
      if (length < STRETCH_MARGINS * margin) continue
      const end = margin * (Math.floor(length / margin) - 1)
      yield stretchUpTo(end)
      const dropped = end - margin
      pieces = pieces.map(([channel]) => [channel.slice(dropped)])
      firstSample += dropped
      length -= dropped
      context = margin
    }
  } catch (error) {
    throw fileError(path, error)
  }
  yield stretchUpTo(length)
}
