import { dot } from '../support/matrix.ts'

/**
 * Average-linkage clustering by dot product: joins clusters while their members' mean likeness is at
 * least `least`. Returns indices, largest cluster first. That mean is the dot product of the two
 * clusters' mean vectors, so the nearest-neighbour chain needs no table of distances.
 */
export function clusterByLikeness(vectors: readonly Float32Array[], least: number): number[][] {
  const open = new Set(vectors.map((mean, index) => ({ mean, members: [index] })))
  const finished: number[][] = []
  const chain: { mean: Float32Array; members: number[] }[] = []
  for (const start of open) {
    chain.push(start)
    for (let tip = chain.at(-1); tip; tip = chain.at(-1)) {
      const previous = chain.at(-2)
      let nearest = previous
      let likeness = previous ? dot(tip.mean, previous.mean) : -Infinity
      for (const other of open) {
        const candidate = other === tip ? -Infinity : dot(tip.mean, other.mean)
        if (candidate > likeness) [nearest, likeness] = [other, candidate]
      }
      if (!nearest || likeness < least) {
        finished.push(tip.members.toSorted((a, b) => a - b))
        open.delete(tip)
        chain.pop()
      } else if (nearest === previous) {
        const members = [...previous.members, ...tip.members]
        const share = tip.members.length / members.length
        const { mean } = tip
        open.delete(tip)
        open.delete(previous)
        open.add({
          members,
          mean: previous.mean.map((value, d) => value + share * (mean[d] - value)),
        })
        chain.length -= 2
      } else {
        chain.push(nearest)
      }
    }
  }
  return finished.sort((a, b) => b.length - a.length || a[0] - b[0])
}
