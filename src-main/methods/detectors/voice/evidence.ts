/** What the `voice` detector keeps of a song: a byte a number, and about 60 KB for four minutes. */
import { fitPca, project } from '../../../learn/projection.ts'
import { dot, poolRows, rowOf, thinRows, zeros, type Matrix } from '../../../support/matrix.ts'
import { FRAME_SECONDS, STEP_FRAMES, type NetworkOutput } from '../../voice/network.ts'

/** Everything that is learned from labels judges this many frames at a time. */
export const BLOCK_FRAMES = 10
export const BLOCK_SECONDS = BLOCK_FRAMES * FRAME_SECONDS

const VOICE_BAND_COUNT = 8
const MIX_COMPONENT_COUNT = 20
/** The lowest bands of the mix resolve the notes and are kept apart. The rest go in groups. */
const FINE_BAND_COUNT = 48
const COARSE_BAND_WIDTH = 5
/** 30 dB below the song's level. Anything quieter counts as silence. */
const POWER_FLOOR = 1e-3
const MOST_PCA_BLOCKS = 3000

/** A matrix whose values are whole multiples of a unit. */
interface Quantised {
  rows: number
  columns: number
  unit: number
  bytes: Int8Array
}

export interface VoiceEvidence {
  durationSeconds: number
  /** The log odds of singing: one row for each frame. The others have one for each block. */
  logits: Quantised
  /** The network's features. */
  features: Quantised
  /** How its first layers hear the mix. */
  texture: Quantised
  /** The log power of the separated voice, in a few wide bands. */
  voice: Quantised
  /** The principal components of the mix's log spectrum. They compare only within one song. */
  mix: Quantised
  /** Where changes snap to, if the caller asked for that. */
  boundaries: number[]
}

function quantise({ rows, columns, data }: Matrix, unit: number): Quantised {
  const bytes = new Int8Array(data.length)
  for (let i = 0; i < data.length; i++)
    bytes[i] = Math.max(-127, Math.min(127, Math.round(data[i] / unit)))
  return { rows, columns, unit, bytes }
}

export function expand({ rows, columns, unit, bytes }: Quantised): Matrix {
  const matrix = zeros(rows, columns)
  for (let i = 0; i < bytes.length; i++) matrix.data[i] = bytes[i] * unit
  return matrix
}

export function columnOf(values: Float32Array): Matrix {
  return { rows: values.length, columns: 1, data: values }
}

export function quantiseLogits(logits: Float32Array): Quantised {
  return quantise(columnOf(logits), 1 / 8)
}

/** The logarithm of each block's mean power, with its bands gathered into groups. */
function logBands(blocks: Matrix, groupOf: (band: number) => number): Matrix {
  const groups = Int32Array.from({ length: blocks.columns }, (_, band) => groupOf(band))
  const bands = zeros(blocks.rows, groups[blocks.columns - 1] + 1)
  const widths = new Float32Array(bands.columns)
  for (const group of groups) widths[group]++
  for (let block = 0; block < blocks.rows; block++) {
    const [powers, row] = [rowOf(blocks, block), rowOf(bands, block)]
    for (let band = 0; band < powers.length; band++) row[groups[band]] += powers[band]
    for (let i = 0; i < row.length; i++) row[i] = Math.log(row[i] / widths[i] + POWER_FLOOR)
  }
  return bands
}

/** The mean power of the mix and of the voice, blocks by bands. */
function blockPowers({ power, mask }: NetworkOutput): { mix: Matrix; voice: Matrix } {
  const { rows, columns, data } = power
  const [mix, voice] = [0, 1].map(() => zeros(Math.ceil(rows / BLOCK_FRAMES), columns))
  const gains = new Float32Array(columns)
  // Windows overlap by two thirds, so every other frame misses nothing.
  for (let frame = 0; frame < rows; frame += 2) {
    const block = Math.floor(frame / BLOCK_FRAMES)
    const share = 1 / Math.ceil(Math.min(BLOCK_FRAMES, rows - block * BLOCK_FRAMES) / 2)
    mask.read(frame, gains)
    for (let band = 0, at = block * columns; band < columns; band++, at++) {
      const part = share * data[frame * columns + band]
      mix.data[at] += part
      voice.data[at] += part * gains[band] * gains[band]
    }
  }
  return { mix, voice }
}

/** Half whitened: fully, the faintest would count like the loudest, and unwhitened, only loudness would. */
async function principalComponents(bands: Matrix): Promise<Matrix> {
  if (bands.rows === 0) return zeros(0, MIX_COMPONENT_COUNT)
  const { centre, directions } = await fitPca(thinRows(bands, MOST_PCA_BLOCKS), MIX_COMPONENT_COUNT)
  for (let component = 0; component < directions.rows; component++) {
    const direction = rowOf(directions, component)
    const scale = dot(direction, direction) ** -0.25
    direction.set(direction.map((value) => value * scale))
  }
  return project(bands, { centre, directions })
}

export async function compactFeatures(
  output: NetworkOutput,
): Promise<Pick<VoiceEvidence, 'logits' | 'features' | 'texture' | 'voice' | 'mix'>> {
  const { mix, voice } = blockPowers(output)
  const voiceBands = logBands(voice, (band) =>
    Math.floor((band * VOICE_BAND_COUNT) / voice.columns),
  )
  const mixBands = logBands(mix, (band) =>
    band < FINE_BAND_COUNT
      ? band
      : FINE_BAND_COUNT + Math.floor((band - FINE_BAND_COUNT) / COARSE_BAND_WIDTH),
  )
  return {
    logits: quantiseLogits(output.logits),
    features: quantise(poolRows(output.features, BLOCK_FRAMES / STEP_FRAMES), 1 / 12),
    texture: quantise(poolRows(output.texture, BLOCK_FRAMES / STEP_FRAMES), 1 / 8),
    voice: quantise(voiceBands, 1 / 4),
    mix: quantise(await principalComponents(mixBands), 1 / 6),
  }
}

/** Adds a value for each block to the frames' log odds, along straight lines between the blocks' middles. */
export function addToFrames(logits: Float32Array, blocks: Float32Array): Float32Array {
  const sums = new Float32Array(logits.length)
  for (let frame = 0; frame < logits.length; frame++) {
    const at = Math.max(0, Math.min(blocks.length - 1, (frame + 0.5) / BLOCK_FRAMES - 0.5))
    const below = Math.floor(at)
    sums[frame] =
      logits[frame] + blocks[below] + (blocks[Math.ceil(at)] - blocks[below]) * (at - below)
  }
  return sums
}
