import type { Segment } from '#shared/timeline/segment.ts'
import { intersect, totalSeconds, withLabel } from '#shared/timeline/spans.ts'

/** The seconds of the reference, which may have gaps, to which the estimate gives the same label. */
export function agreeingSeconds(
  reference: readonly Segment[],
  estimate: readonly Segment[],
): number {
  const agreeing = (['vocal', 'instrumental'] as const).flatMap((label) =>
    intersect(withLabel(estimate, label), withLabel(reference, label)),
  )
  return totalSeconds(agreeing)
}
