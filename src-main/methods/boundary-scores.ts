export interface BoundaryCounts {
  hits: number
  referenceCount: number
  estimateCount: number
}

/** Pairs sorted boundaries one to one. On a line, taking the earliest partner pairs the most. */
export function matchBoundaries(
  reference: readonly number[],
  estimate: readonly number[],
  toleranceSeconds: number,
): BoundaryCounts {
  let hits = 0
  let next = 0
  for (const time of reference) {
    while (estimate[next] < time - toleranceSeconds) next++
    if (estimate[next] <= time + toleranceSeconds) {
      hits++
      next++
    }
  }
  return { hits, referenceCount: reference.length, estimateCount: estimate.length }
}
