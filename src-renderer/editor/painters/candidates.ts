import type { Surface } from '../../components/surface.ts'
import type { ChangeMethod } from '../view-store.ts'
import type { Viewport } from '../viewport.ts'

/** Closer together than this, on average, full-length lines would hide the waveform. */
const CROWDED_PIXELS = 24
/** Closer than this, they would merge into a band that says nothing. */
const MERGED_PIXELS = 2
const STUB_PIXELS = 16

/** BIC boundaries hang from triangles on solid lines; GLR's stand on dots, on dashed ones. */
export function paintCandidates(
  { context, width, height, palette }: Surface,
  viewport: Viewport,
  candidates: Record<ChangeMethod, number[]>,
): void {
  const { startSeconds, endSeconds } = viewport
  const [bic, glr] = [candidates.bic, candidates.glr].map((times) =>
    times
      .filter((seconds) => seconds >= startSeconds && seconds <= endSeconds)
      .map((seconds) => Math.round(viewport.xOf(seconds)) + 0.5),
  )
  const spacing = width / (bic.length + glr.length)
  if (spacing < MERGED_PIXELS) return
  const reach = spacing < CROWDED_PIXELS ? STUB_PIXELS : height

  context.fillStyle = context.strokeStyle = palette.bic
  context.fill(new Path2D(bic.map((x) => `M${x - 4} 0h8l-4 7z`).join('')))
  context.stroke(new Path2D(bic.map((x) => `M${x} 0v${reach}`).join('')))

  context.fillStyle = context.strokeStyle = palette.glr
  context.fill(new Path2D(glr.map((x) => `M${x} ${height - 1}a3 3 0 1 1 .01 0z`).join('')))
  context.setLineDash([3, 3])
  context.stroke(new Path2D(glr.map((x) => `M${x} ${height}v${-reach}`).join('')))
}
