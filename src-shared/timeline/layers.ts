import type { Segment, TimelineSegment, UserLayer } from './segment.ts'
import { byStart, intersect, spansBetween, subtract } from './spans.ts'

/** The timeline that the user sees: their layer where it exists, the model's elsewhere. */
export function overlay(model: readonly Segment[], user: UserLayer): TimelineSegment[] {
  const uncovered = subtract(model, user.segments)
  const divided = intersect(uncovered, spansBetween(user.cutsSeconds, Infinity))
  return [
    ...divided.map((segment) => ({ ...segment, source: 'model' as const })),
    ...user.segments.map((segment) => ({ ...segment, source: 'user' as const })),
  ].sort(byStart)
}
