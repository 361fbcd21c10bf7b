/** One linear SVM for each class against the rest, with LIBLINEAR's squared hinge loss. */
import { Graph } from '../onnx/graph.ts'
import { rowProducts } from '../onnx/products.ts'
import { openSession } from '../onnx/session.ts'
import { fromRows, type Matrix } from '../support/matrix.ts'
import { fitSvm, linearWeights, type Kernel } from './svm.ts'

export interface LinearSvms {
  /** Classes by features. */
  weights: Matrix
  biases: number[]
}

/** `classes` are numbered from 0, and each has an example. */
export async function fitLinearSvms(
  examples: Matrix,
  classes: readonly number[],
  cost: number,
): Promise<LinearSvms> {
  const { rows, data } = await rowProducts(examples, examples)
  // Squaring the loss is the same as a hard margin on a kernel with a raised diagonal.
  const kernel: Kernel = (i, j) => data[i * rows + j] + (i === j ? 0.5 / cost : 0)
  const svms = Array.from({ length: new Set(classes).size }, (_, own) =>
    fitSvm(
      kernel,
      classes.map((each) => (each === own ? 1 : 0)),
      { cost: Infinity },
    ),
  )
  return {
    weights: fromRows(svms.map((svm) => linearWeights(svm, examples))),
    biases: svms.map(({ bias }) => bias),
  }
}

/** A model that maps `examples` to `decisions`, one for each class. */
export function encodeLinearSvms(name: string, { weights, biases }: LinearSvms): Uint8Array {
  const graph = new Graph(name)
  const inputs = [
    graph.input('examples', ['examples', weights.columns]),
    graph.floats('weights', [weights.rows, weights.columns], weights.data),
    graph.floats('biases', [weights.rows], biases),
  ]
  graph.output('decisions', ['examples', weights.rows], graph.apply('Gemm', inputs, { transB: 1 }))
  return graph.encode()
}

export async function loadLinearSvms(
  model: Uint8Array,
): Promise<(example: Float32Array) => Promise<Float32Array>> {
  const session = await openSession(model)
  return async (data) =>
    (await session.run({ examples: { shape: [1, data.length], data } })).decisions.data
}
