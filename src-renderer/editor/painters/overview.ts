import type { TimelineSegment } from '#shared/timeline/segment.ts'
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
  const [sung, checked] = [`${palette.vocal}50`, palette.good]
  for (const { startSeconds, endSeconds, label, source } of segments) {
    const [left, wide] = [startSeconds * scale, (endSeconds - startSeconds) * scale]
    if (label === 'vocal') {
      context.fillStyle = sung
      context.fillRect(left, 0, wide, height)
    }
    if (source === 'user') {
      context.fillStyle = checked
      context.fillRect(left, height - CHECKED_PIXELS - 1, wide, CHECKED_PIXELS)
    }
  }
}
