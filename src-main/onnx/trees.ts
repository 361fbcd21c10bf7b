/** Trees as ONNX models. The file is the only copy: drawings are read back from it. */
import proto from 'onnx-proto'
import type { Matrix } from '../support/matrix.ts'
import { isBranch, type Tree } from '../support/tree.ts'
import { Graph } from './graph.ts'
import { openSession, tensorOf } from './session.ts'

/** A model that maps `features` (rows by columns) to `value`: the sum of the trees' leaves. */
export function encodeTrees(
  name: string,
  trees: readonly Tree[],
  featureCount: number,
): Uint8Array {
  const nodes: { tree: number; id: number; node: Tree; children: number[] }[] = []
  trees.forEach((root, tree) => {
    const first = nodes.length
    const visit = (node: Tree): number => {
      const entry = { tree, id: nodes.length - first, node, children: [0, 0] }
      nodes.push(entry)
      if (isBranch(node)) entry.children = [visit(node.atMost), visit(node.above)]
      return entry.id
    }
    visit(root)
  })
  const leaves = nodes.filter(({ node }) => !isBranch(node))
  const graph = new Graph(name)
  const value = graph.apply(
    'TreeEnsembleRegressor',
    [graph.input('features', ['rows', featureCount])],
    {
      n_targets: 1,
      nodes_treeids: nodes.map(({ tree }) => tree),
      nodes_nodeids: nodes.map(({ id }) => id),
      nodes_modes: { strings: nodes.map(({ node }) => (isBranch(node) ? 'BRANCH_LEQ' : 'LEAF')) },
      nodes_featureids: nodes.map(({ node }) => (isBranch(node) ? node.feature : 0)),
      nodes_values: { floats: nodes.map(({ node }) => (isBranch(node) ? node.threshold : 0)) },
      nodes_truenodeids: nodes.map(({ children }) => children[0]),
      nodes_falsenodeids: nodes.map(({ children }) => children[1]),
      nodes_hitrates: { floats: nodes.map(({ node }) => node.weight) },
      target_treeids: leaves.map(({ tree }) => tree),
      target_nodeids: leaves.map(({ id }) => id),
      target_ids: leaves.map(() => 0),
      target_weights: { floats: leaves.map(({ node }) => node.value) },
    },
  )
  graph.output('value', ['rows', 1], value)
  return graph.encode()
}

export async function loadTrees(
  model: Uint8Array,
): Promise<(features: Matrix) => Promise<Float32Array>> {
  const session = await openSession(model)
  return async (features) => (await session.run({ features: tensorOf(features) })).value.data
}

/** The first tree of a model that `encodeTrees` wrote. A branch's value is its leaves' mean. */
export function decodeFirstTree(model: Uint8Array): Tree {
  const attributes = proto.onnx.ModelProto.decode(model).graph?.node?.[0].attribute ?? []
  const list = (name: string): number[] => {
    const { ints, floats } = attributes.find((each) => each.name === name) ?? {}
    return [...(ints ?? []).map(Number), ...(floats ?? [])]
  }
  const [features, thresholds, weights] = [
    'nodes_featureids',
    'nodes_values',
    'nodes_hitrates',
  ].map(list)
  const [atMostIds, aboveIds] = ['nodes_truenodeids', 'nodes_falsenodeids'].map(list)
  const [leafIds, leafValues] = ['target_nodeids', 'target_weights'].map(list)
  const build = (id: number): Tree => {
    const weight = weights[id]
    if (atMostIds[id] === 0) return { weight, value: leafValues[leafIds.indexOf(id)] }
    const [atMost, above] = [build(atMostIds[id]), build(aboveIds[id])]
    const value = (atMost.value * atMost.weight + above.value * above.weight) / weight
    return { weight, value, feature: features[id], threshold: thresholds[id], atMost, above }
  }
  return build(0)
}
