/** Runs the bundled network, which detects singing and estimates the voice's share of each band. */
import { tensorOf, type FloatTensor } from '../../onnx/session.ts'
import { poolRows, rowRange, stackRows, zeros, type Matrix } from '../../support/matrix.ts'
import type { Recording } from '../../support/recording.ts'
import { levelledBandPower } from './bands.ts'
import { bundledRevision, bundledSession } from '../bundled.ts'
import { Mask } from './mask.ts'

export { FRAME_SECONDS } from './bands.ts'

export const NETWORK_FILE = 'voice.onnx'
export const FEATURE_COUNT = 24
export const TEXTURE_COUNT = 16
/** The features and the texture are kept only as means of this many frames. */
export const STEP_FRAMES = 5
/** Both are even, because the network takes frames in pairs. An output depends on 153 each way. */
const BLOCK_FRAMES = 3000
const CONTEXT_FRAMES = 154

/** Frame i stands for the 20 ms from i * FRAME_SECONDS. */
export interface NetworkOutput {
  /** The log odds of singing. */
  logits: Float32Array
  /** The principal components of the network's state, at about unit variance. A row for each step. */
  features: Matrix
  /** Those of its first layers, which still tell apart the sounds that its state has merged. */
  texture: Matrix
  /** The mix's power in each mel band, relative to the song's level. */
  power: Matrix
  mask: Mask
}

const network = bundledSession(NETWORK_FILE)
export const networkRevision = bundledRevision(NETWORK_FILE)

function inPairs(block: Matrix): Matrix {
  return block.rows % 2 === 0 ? block : stackRows([block, zeros(1, block.columns)])
}

/**
 * Blocks overlap by all that an output depends on, so their length (in whole pairs and steps)
 * changes nothing.
 */
export async function runNetworkOnBands(
  power: Matrix,
  blockFrames = BLOCK_FRAMES,
): Promise<NetworkOutput> {
  const session = await network()
  const logits = new Float32Array(power.rows)
  const [features, texture] = [FEATURE_COUNT, TEXTURE_COUNT].map((columns) =>
    zeros(Math.ceil(power.rows / STEP_FRAMES), columns),
  )
  const mask = new Mask(power.rows, power.columns)
  for (let start = 0; start < power.rows; start += blockFrames) {
    const first = Math.max(0, start - CONTEXT_FRAMES)
    const end = Math.min(start + blockFrames, power.rows)
    const block = inPairs(rowRange(power, first, end + CONTEXT_FRAMES))
    const outputs = await session.run({ power: tensorOf(block) })
    const withoutContext = ({ data }: FloatTensor, columns: number): Float32Array =>
      data.subarray((start - first) * columns, (end - first) * columns)
    logits.set(withoutContext(outputs.logits, 1), start)
    for (const [name, { columns, data }] of Object.entries({ features, texture })) {
      const frames = { rows: end - start, columns, data: withoutContext(outputs[name], columns) }
      data.set(poolRows(frames, STEP_FRAMES).data, (start / STEP_FRAMES) * columns)
    }
    mask.write(start, withoutContext(outputs.mask, power.columns))
  }
  return { logits, features, texture, power, mask }
}

export function runVoiceNetwork(recording: Recording): Promise<NetworkOutput> {
  return recording.derive('voice', async () =>
    runNetworkOnBands(await levelledBandPower(recording)),
  )
}
