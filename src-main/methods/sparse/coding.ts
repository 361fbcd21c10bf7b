/** Dictionaries as ONNX models, and the sparse codes of frames under them (Su and Yang 2.2). */
import { learnDictionary } from '../../learn/dictionary.ts'
import { lassoCodes } from '../../learn/lasso.ts'
import { Graph } from '../../onnx/graph.ts'
import { matrixOf } from '../../onnx/products.ts'
import { tensorOf, type Session } from '../../onnx/session.ts'
import type { Matrix } from '../../support/matrix.ts'

const LEARNING = { atoms: 512, batches: 120, batchSize: 512 }

/** The lasso's lambda: one over the root of the number of bins. */
const penaltyFor = (frames: Matrix): number => frames.columns ** -0.5

/** A model that maps `frames` to the two products that the lasso needs. */
export function encodeDictionary({ rows, columns, data }: Matrix): Uint8Array {
  const graph = new Graph('dictionary')
  const atoms = graph.floats('atoms', [rows, columns], data)
  const withAtoms = (value: string): string => graph.apply('Gemm', [value, atoms], { transB: 1 })
  const frames = graph.input('frames', ['frames', columns])
  graph.output('correlations', ['frames', rows], withAtoms(frames))
  graph.output('gram', [rows, rows], withAtoms(atoms))
  return graph.encode()
}

/** Equation 6. */
export async function trainDictionary(frames: Matrix): Promise<Uint8Array> {
  const options = { ...LEARNING, penalty: penaltyFor(frames) }
  return encodeDictionary(await learnDictionary(frames, options))
}

/** Equation 7: frames by atoms. */
export async function sparseCodes(dictionary: Session, frames: Matrix): Promise<Matrix> {
  const { correlations, gram } = await dictionary.run({ frames: tensorOf(frames) })
  return lassoCodes(matrixOf(correlations), matrixOf(gram), penaltyFor(frames))
}
