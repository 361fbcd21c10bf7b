/** A library's singers as one ONNX model. No singer's score depends on who else is enrolled. */
import { Graph } from '../../onnx/graph.ts'
import { openSession, tensorOf } from '../../onnx/session.ts'
import type { Matrix } from '../../support/matrix.ts'
import { calibration } from './signatures.ts'

/**
 * Maps a song's `signature` to `log_ratios`: for each singer's signature, how much likelier the
 * song is to be theirs than a stranger's.
 */
export function encodeSingerModels({ rows, columns, data }: Matrix): Uint8Array {
  const { slope, offset } = calibration()
  const graph = new Graph('singers')
  const logRatios = graph.apply(
    'Gemm',
    [
      graph.input('signature', [1, columns]),
      graph.floats('singers', [rows, columns], data),
      graph.floats('offset', [1], [offset]),
    ],
    { transB: 1, alpha: { float: slope } },
  )
  graph.output('log_ratios', [1, rows], logRatios)
  return graph.encode()
}

export async function loadSingerModels(
  model: Uint8Array,
): Promise<(signature: Matrix) => Promise<Float32Array>> {
  const session = await openSession(model)
  return async (signature) =>
    (await session.run({ signature: tensorOf(signature) })).log_ratios.data
}
