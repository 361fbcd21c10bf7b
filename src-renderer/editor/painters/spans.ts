import type { Span } from '#shared/timeline/segment.ts'
import type { Viewport } from '../viewport.ts'

/** Room for a border to fall outside the view when its span runs on. */
const BLEED_PIXELS = 2

export interface Placed<T extends Span> {
  span: T
  left: number
  width: number
}

/** The spans in view, in whole pixels, cut to the view, without slivers that the next would cover. */
export function placeSpans<T extends Span>(spans: readonly T[], viewport: Viewport): Placed<T>[] {
  const { startSeconds, endSeconds, pixelsPerSecond, width } = viewport
  const xOf = (seconds: number): number => Math.round((seconds - startSeconds) * pixelsPerSecond)
  return spans
    .filter((span) => span.endSeconds > startSeconds && span.startSeconds < endSeconds)
    .map((span) => {
      const left = Math.max(-BLEED_PIXELS, xOf(span.startSeconds))
      return { span, left, width: Math.min(width + BLEED_PIXELS, xOf(span.endSeconds)) - left }
    })
    .filter(({ left, width }, i, all) => width > 0 || all.at(i + 1)?.left !== left)
}
