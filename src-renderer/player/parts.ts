import type { Segment, Span } from '#shared/timeline/segment.ts'
import { indexAfter, joinTouching, withLabel } from '#shared/timeline/spans.ts'

/** A pause shorter than this is a breath: jumping over it would sound like a glitch. */
const BREATH_SECONDS = 1.5

export function joinAcrossBreaths(spans: readonly Span[]): Span[] {
  const joined: Span[] = []
  for (const { startSeconds, endSeconds } of spans) {
    const last = joined.at(-1)
    if (last && startSeconds - last.endSeconds < BREATH_SECONDS) last.endSeconds = endSeconds
    else joined.push({ startSeconds, endSeconds })
  }
  return joined
}

/** The part that is playing at this time, or else the next. */
export function partFrom(parts: readonly Span[], atSeconds: number): Span | undefined {
  // A player that stopped at a part's end may report a hair less.
  return parts.at(indexAfter(parts, atSeconds + 0.01))
}

/** When the singing next begins. */
export function nextSinging(segments: readonly Segment[], atSeconds: number): number | undefined {
  const sung = joinAcrossBreaths(joinTouching(withLabel(segments, 'vocal')))
  return sung.find(({ startSeconds }) => startSeconds > atSeconds + 0.01)?.startSeconds
}
