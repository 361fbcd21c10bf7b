import type { Changes } from '#shared/api/songs.ts'

/** The least strength that counts as a boundary: the strongest at 0, 1 at 50, and all at 100. */
export function thresholdFor({ candidates }: Changes, sensitivity: number): number {
  const strengths = candidates.map(({ strength }) => strength)
  const extreme = strengths.reduce(
    (a, b) => (sensitivity < 50 ? Math.max(a, b) : Math.min(a, b)),
    1,
  )
  const share = Math.abs(sensitivity - 50) / 50
  return share === 1 ? extreme : 1 + (extreme - 1) * share
}

export function boundariesAt(changes: Changes, sensitivity: number): number[] {
  const threshold = thresholdFor(changes, sensitivity)
  return changes.candidates
    .filter(({ strength }) => strength >= threshold)
    .map(({ atSeconds }) => atSeconds)
}

/** The time nearest to the given one, if any is within reach. */
export function nearest(
  timesSeconds: readonly number[],
  seconds: number,
  reachSeconds: number,
): number | undefined {
  let best: number | undefined
  for (const time of timesSeconds) {
    const reach = best === undefined ? reachSeconds : Math.abs(best - seconds)
    if (Math.abs(time - seconds) <= reach) best = time
  }
  return best
}
