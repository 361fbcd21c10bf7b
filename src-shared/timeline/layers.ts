import type { Segment, TimelineSegment, UserLayer } from './segment.ts'
import { byStart, intersect, spansBetween, subtract } from './spans.ts'

/** Spelt out, because a spread that adds a field is several times slower. */
function from(
  source: TimelineSegment['source'],
  { startSeconds, endSeconds, label, singers }: Segment,
): TimelineSegment {
  return { startSeconds, endSeconds, label, singers, source }
}

/** The timeline that the user sees: their layer where it exists, the model's elsewhere. */
export function overlay(model: readonly Segment[], user: UserLayer): TimelineSegment[] {
  const uncovered = subtract(model, user.segments)
  const divided = intersect(uncovered, spansBetween(user.cutsSeconds, Infinity))
  return [
    ...divided.map((segment) => from('model', segment)),
    ...user.segments.map((segment) => from('user', segment)),
  ].sort(byStart)
}
