/** A library's singers as one ONNX model. No singer's score depends on who else is enrolled. */
import { Graph } from '../../onnx/graph.ts'
import { openSession } from '../../onnx/session.ts'
import { calibration, type Signed } from './signatures.ts'

/**
 * Maps a song's signature to `log_ratios`: for each singer, how much likelier the song is to be
 * theirs than a stranger's. Likeness is measured against the cohort from both sides (S-norm).
 */
export function encodeSingerModels(singers: Signed): Uint8Array {
  const [singerCount, size] = singers.signatures.shape
  const { slope, offset } = calibration()
  const graph = new Graph('singers')
  const likeness = graph.apply(
    'Gemm',
    [
      graph.input('signatures', [1, size]),
      graph.floats('singer_signatures', [singerCount, size], singers.signatures.data),
    ],
    { transB: 1 },
  )
  const standardised = (mean: string, spread: string): string =>
    graph.apply('Div', [graph.apply('Sub', [likeness, mean]), spread])
  const score = graph.apply('Mean', [
    standardised(graph.input('cohortMeans', [1]), graph.input('cohortSpreads', [1])),
    standardised(
      graph.floats('singer_cohort_means', [singerCount], singers.cohortMeans.data),
      graph.floats('singer_cohort_spreads', [singerCount], singers.cohortSpreads.data),
    ),
  ])
  const scaled = graph.apply('Mul', [score, graph.floats('slope', [1], [slope])])
  const logRatios = graph.apply('Add', [scaled, graph.floats('offset', [1], [offset])])
  graph.output('log_ratios', [1, singerCount], logRatios)
  return graph.encode()
}

export async function loadSingerModels(
  model: Uint8Array,
): Promise<(song: Signed) => Promise<Float32Array>> {
  const session = await openSession(model)
  return async (song) => (await session.run({ ...song })).log_ratios.data
}
