import { z } from 'zod'

export const seconds = z.number().nonnegative()
export const singerName = z.string().trim().min(1).max(200)

export const span = z.object({ startSeconds: seconds, endSeconds: seconds })
export type Span = z.infer<typeof span>

export const label = z.enum(['vocal', 'instrumental'])
export type Label = z.infer<typeof label>

/** A labelled span. Only a vocal one names singers. */
export const segment = span.extend({ label, singers: z.array(singerName).max(100) })
export type Segment = z.infer<typeof segment>

/** A segment as the user sees it, with the layer that it comes from. */
export const timelineSegment = segment.extend({ source: z.enum(['model', 'user']) })
export type TimelineSegment = z.infer<typeof timelineSegment>

/** What the user has said about a song. Both lists are sorted; segments may leave gaps. */
export interface UserLayer {
  segments: Segment[]
  /** Splits in the model's segments. A split says nothing of the labels, so it trains nothing. */
  cutsSeconds: number[]
}

export const EMPTY_USER_LAYER: UserLayer = { segments: [], cutsSeconds: [] }

/** Stored times are whole milliseconds, so that shared boundaries compare equal. */
export function roundSeconds(value: number): number {
  return Math.round(value * 1000) / 1000
}
