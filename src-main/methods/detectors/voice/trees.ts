/** Learning across the library: boosted trees that add to the network's log odds. */
import type { TreeDrawing } from '#shared/api/models.ts'
import { fitBoostedTrees, type BoostingOptions } from '../../../learn/boosting.ts'
import { decodeFirstTree, encodeTrees } from '../../../onnx/trees.ts'
import {
  fromRows,
  joinColumns,
  poolRows,
  rowOf,
  sum,
  zeros,
  type Matrix,
} from '../../../support/matrix.ts'
import { drawTree } from '../drawing.ts'
import { SMOOTHING } from './decide.ts'
import { BLOCK_FRAMES, BLOCK_SECONDS, expand, type VoiceEvidence } from './evidence.ts'
import type { LabelledBlock } from './labelled-blocks.ts'

/** Chosen on songs outside the network's training set. */
export const BOOSTING: BoostingOptions = {
  rounds: 30,
  depth: 2,
  learningRate: 0.3,
  shrinkage: 20,
  minLeafWeight: 2,
  featureShare: 0.6,
}
/** Bounds the time that training takes. The examples that are kept count for those left out. */
const MOST_EXAMPLES = 8000

/** The log odds and the voice's loudness in each block, and what lies around one. */
interface Surroundings {
  logit: (offset: number) => number
  loudness: (offset: number) => number
}

const over = (first: number, last: number, valueAt: (offset: number) => number): number[] =>
  Array.from({ length: last + 1 - first }, (_, i) => valueAt(first + i))

/**
 * The first columns of the trees' input. Those that look to either side let the trees learn where
 * this user ends a phrase, and how short a pause they mark.
 */
const COLUMNS: [name: string, valueOf: (around: Surroundings) => number][] = [
  ['Log odds of singing', ({ logit }) => logit(0)],
  ['Log odds over 1.4 s', ({ logit }) => sum(over(-3, 3, logit)) / 7],
  ['Log odds over 4.2 s', ({ logit }) => sum(over(-10, 10, logit)) / 21],
  ['Log odds 0.2 s before', ({ logit }) => logit(-1)],
  ['Log odds 0.2 s after', ({ logit }) => logit(1)],
  ['Log odds 0.4 s after', ({ logit }) => logit(2)],
  ['Least log odds in 0.6 s', ({ logit }) => Math.min(...over(-1, 1, logit))],
  [
    'Singing on both sides',
    ({ logit }) => Math.min(Math.max(...over(-5, -1, logit)), Math.max(...over(1, 5, logit))),
  ],
  ['Loudness of the voice', ({ loudness }) => loudness(0)],
  ['Loudness against its peak', ({ loudness }) => loudness(0) - Math.max(...over(-5, 5, loudness))],
  ['Rise in loudness', ({ loudness }) => loudness(0) - loudness(-1)],
  ['Coming rise in loudness', ({ loudness }) => loudness(1) - loudness(0)],
]

/** A row for each block: `COLUMNS`, then the network's features. */
export function treeInputs(evidence: VoiceEvidence): Matrix {
  const logits = poolRows(expand(evidence.logits), BLOCK_FRAMES).data
  const voice = expand(evidence.voice)
  const loudnesses = logits.map((_, block) => sum(rowOf(voice, block)) / voice.columns)
  const named = zeros(logits.length, COLUMNS.length)
  for (let block = 0; block < logits.length; block++) {
    const at = (offset: number): number => Math.max(0, Math.min(logits.length - 1, block + offset))
    const around = {
      logit: (offset: number) => logits[at(offset)],
      loudness: (offset: number) => loudnesses[at(offset)],
    }
    named.data.set(
      COLUMNS.map(([, valueOf]) => valueOf(around)),
      block * COLUMNS.length,
    )
  }
  return joinColumns([named, expand(evidence.features)])
}

/** An ONNX model from `treeInputs` to what each block's log odds should gain. */
export function fitTrees(
  songs: readonly { inputs: Matrix; blocks: LabelledBlock[] }[],
): Uint8Array {
  const { columns } = songs[0].inputs
  const stride = Math.ceil(sum(songs.map(({ blocks }) => blocks.length)) / MOST_EXAMPLES) || 1
  const examples = songs.flatMap(({ inputs, blocks }) =>
    blocks
      .filter((_, i) => i % stride === 0)
      .map(({ block, target }) => ({ row: rowOf(inputs, block), target })),
  )
  const rows = examples.map(({ row }) => row)
  const trees = fitBoostedTrees(
    {
      features: fromRows(rows, columns),
      classes: examples.map(({ target }) => target),
      startingLogits: rows.map(([logit]) => logit + SMOOTHING.bias),
      weight: stride * BLOCK_SECONDS,
    },
    BOOSTING,
  )
  return encodeTrees('logit_correction', trees, columns)
}

/** The least size of a leaf's value, in log odds, for each of the words. */
const STRENGTHS: [least: number, word: string][] = [
  [0.25, 'Much'],
  [0.08, 'Somewhat'],
  [0.02, 'Slightly'],
]

export function leafText(change: number): string {
  const word = STRENGTHS.find(([least]) => Math.abs(change) >= least)?.[1]
  return word ? `${word} ${change < 0 ? 'less' : 'more'} vocal` : 'The network is right'
}

/** The first tree makes the largest correction. */
export function drawFirstTree(model: Uint8Array): TreeDrawing {
  return drawTree(decodeFirstTree(model), {
    featureName: (column) =>
      COLUMNS.at(column)?.[0] ?? `Network feature ${column - COLUMNS.length + 1}`,
    leafText,
    leaning: (change) => Math.tanh(change / STRENGTHS[1][0]),
  })
}
