import type { Span } from '#shared/timeline/segment.ts'
import type { Surface } from '../../components/surface.ts'
import type { Placed } from './spans.ts'

export function paintSections(
  { context, height, palette }: Surface,
  sections: Placed<Span & { number: number }>[],
): void {
  context.textBaseline = 'middle'
  context.fillStyle = palette.muted
  for (const { left, width, span } of sections) {
    context.globalAlpha = span.number % 2 ? 0.2 : 0.1
    context.beginPath()
    context.roundRect(left + 1, 3, Math.max(1, width - 1), height - 6, 3)
    context.fill()
    context.globalAlpha = 1
    if (width > 28) context.fillText(String(span.number), left + 7, height / 2 + 0.5)
  }
}
