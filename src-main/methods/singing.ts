import type { Segment, Span } from '#shared/timeline/segment.ts'
import { joinTouching, withLabel } from '#shared/timeline/spans.ts'

/** A song as an identifier is told of it. */
export interface Singing {
  sung: Span[]
  instrumental: Span[]
}

export function bareSpans(spans: readonly Span[]): Span[] {
  return joinTouching(spans.map(({ startSeconds, endSeconds }) => ({ startSeconds, endSeconds })))
}

export function singingIn(timeline: readonly Segment[]): Singing {
  return {
    sung: bareSpans(withLabel(timeline, 'vocal')),
    instrumental: bareSpans(withLabel(timeline, 'instrumental')),
  }
}
