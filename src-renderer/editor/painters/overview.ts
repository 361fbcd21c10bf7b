import type { Span, TimelineSegment } from '#shared/timeline/segment.ts'
import { joinTouching, lengthOf, withLabel } from '#shared/timeline/spans.ts'
import { loudestBetween } from '../../audio/peaks.ts'
import type { Surface } from '../../components/surface.ts'

const CHECKED_PIXELS = 3

export function paintOverviewWave(
  { context, width, height, palette }: Surface,
  peaks: Float32Array,
  durationSeconds: number,
): void {
  const stepSeconds = durationSeconds / width
  context.fillStyle = palette.wave
  context.globalAlpha = 0.65
  for (let x = 0; x < width; x++) {
    const tall = loudestBetween(peaks, x * stepSeconds, (x + 1) * stepSeconds) * (height - 12)
    context.fillRect(x, (height - tall) / 2, 1, Math.max(1, tall))
  }
}

/** A wash where it is sung, and an underline where it is checked. */
export function paintOverviewLabels(
  { context, width, height, palette }: Surface,
  segments: readonly TimelineSegment[],
  durationSeconds: number,
): void {
  const scale = width / durationSeconds
  const paint = (spans: readonly Span[], colour: string, top: number, tall: number): void => {
    context.fillStyle = colour
    for (const span of joinTouching(spans)) {
      context.fillRect(span.startSeconds * scale, top, lengthOf(span) * scale, tall)
    }
  }
  const checked = segments.filter(({ source }) => source === 'user')
  paint(withLabel(segments, 'vocal'), `${palette.vocal}50`, 0, height)
  paint(checked, palette.good, height - CHECKED_PIXELS - 1, CHECKED_PIXELS)
}
