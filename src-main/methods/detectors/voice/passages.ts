/**
 * How alike two moments of one song are. Each is described together with its surroundings, so that
 * a bar matches the same bar of the next chorus better than it matches its own neighbours.
 */
import { movingMean } from '../../../dsp/moving-mean.ts'
import { once } from '../../../support/once.ts'
import { columnMoments, sum, zeros, type Matrix } from '../../../support/matrix.ts'
import { expand, type VoiceEvidence } from './evidence.ts'

/** One source's moving mean, read at several distances from the moment. Distances are in blocks. */
export interface View {
  source: 'features' | 'texture' | 'voice' | 'mix' | 'logits'
  reach: number
  offsets: number[]
  /** Two moments taken at random are this far apart in it, on average, as a squared distance. */
  weight: number
}

const AROUND = [-3, 0, 3]
const CLOSE = [-4, -2, -1, 0, 1, 2, 4]

/** Gaussian kernels, to be summed. The numbers were fitted on Jamendo's train songs, unheard by the network. */
export const KERNELS = {
  /** The same instrument or voice, whatever it plays. */
  timbre: {
    variance: 7,
    views: [
      { source: 'features', reach: 0, offsets: [0], weight: 0.25 },
      { source: 'features', reach: 1, offsets: AROUND, weight: 0.6 },
      { source: 'features', reach: 5, offsets: [0], weight: 0.95 },
      { source: 'texture', reach: 0, offsets: [0], weight: 1.1 },
      { source: 'texture', reach: 3, offsets: [0], weight: 1.1 },
      { source: 'voice', reach: 0, offsets: CLOSE, weight: 0.5 },
      { source: 'mix', reach: 0, offsets: [0], weight: 0.4 },
    ],
  },
  /** The same place in a passage that comes again. */
  repeat: {
    variance: 30,
    views: [
      { source: 'features', reach: 1, offsets: AROUND, weight: 1.6 },
      { source: 'features', reach: 5, offsets: [0], weight: 1.3 },
      { source: 'texture', reach: 0, offsets: [0], weight: 1.25 },
      { source: 'texture', reach: 3, offsets: [0], weight: 1.25 },
      { source: 'mix', reach: 1, offsets: AROUND, weight: 0.65 },
      { source: 'mix', reach: 2, offsets: [-12, -7, 7, 12], weight: 1 },
    ],
  },
  /** The same kind of pause or fading note, which people label by habit. */
  phrasing: {
    variance: 3,
    views: [
      { source: 'voice', reach: 0, offsets: CLOSE, weight: 3.5 },
      { source: 'logits', reach: 3, offsets: [0], weight: 5 },
      { source: 'logits', reach: 10, offsets: [0], weight: 5 },
    ],
  },
} satisfies Record<string, { variance: number; views: View[] }>

/** A song that hardly varies in a source must not have its rounding errors blown up. */
const LEAST_VARIANCE = 0.5
const LARGEST_LOGIT = 5

/** Centred, and scaled so that two rows taken at random are at a squared distance of 1. */
function standardised(matrix: Matrix): Matrix {
  const { means, variances } = columnMoments(matrix)
  const scale = 1 / Math.sqrt(2 * Math.max(LEAST_VARIANCE, sum(variances)))
  const { columns, data } = matrix
  for (let at = 0; at < data.length; at += columns) {
    for (let d = 0; d < columns; d++) data[at + d] = (data[at + d] - means[d]) * scale
  }
  return matrix
}

export class Passages {
  readonly #sources: Record<View['source'], () => Matrix>
  readonly #means = new Map<string, Matrix>()

  /** `logits` has one for each block. */
  constructor(evidence: VoiceEvidence, logits: Float32Array) {
    const data = logits.map((logit) => Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, logit)))
    this.#sources = {
      features: once(() => standardised(expand(evidence.features))),
      texture: once(() => standardised(expand(evidence.texture))),
      voice: once(() => standardised(expand(evidence.voice))),
      mix: once(() => standardised(expand(evidence.mix))),
      logits: once(() => standardised({ rows: data.length, columns: 1, data })),
    }
  }

  /** A row for each of the blocks, scaled for a kernel of unit width. */
  describe(views: readonly View[], blocks: readonly number[]): Matrix {
    const parts = views.flatMap(({ offsets, weight, ...view }) => {
      const scale = Math.sqrt(weight / offsets.length)
      return offsets.map((offset) => ({ matrix: this.#meanOf(view), offset, scale }))
    })
    const described = zeros(blocks.length, sum(parts.map(({ matrix }) => matrix.columns)))
    const into = described.data
    let at = 0
    for (const block of blocks) {
      for (const { matrix, offset, scale } of parts) {
        const { rows, columns, data } = matrix
        const from = Math.max(0, Math.min(rows - 1, block + offset)) * columns
        for (let d = 0; d < columns; d++) into[at++] = scale * data[from + d]
      }
    }
    return described
  }

  #meanOf({ source, reach }: Pick<View, 'source' | 'reach'>): Matrix {
    if (reach === 0) return this.#sources[source]()
    const key = `${source} ${reach}`
    const mean = this.#means.get(key) ?? movingMean(this.#sources[source](), reach)
    this.#means.set(key, mean)
    return mean
  }
}
