/** The user's spans are solid and the model's hatched, so that colour is never the only sign. */
import type { Turn } from '#shared/api/songs.ts'
import type { Span, TimelineSegment } from '#shared/timeline/segment.ts'
import type { Surface } from '../../components/surface.ts'
import { hueOf } from '../../format/words.ts'
import type { Placed } from './spans.ts'

const HATCH_PIXELS = 7
/** Narrower spans are plain bars: an outline would be all there is of them. */
const DETAIL_PIXELS = 5

const hatchTiles = new Map<string, OffscreenCanvas>()

function hatch(context: CanvasRenderingContext2D, colour: string): CanvasPattern | string {
  let tile = hatchTiles.get(colour)
  if (!tile) {
    tile = new OffscreenCanvas(HATCH_PIXELS, HATCH_PIXELS)
    const pen = tile.getContext('2d')
    if (!pen) return colour
    pen.fillStyle = colour
    for (let i = 0; i < HATCH_PIXELS; i++) pen.fillRect(i, HATCH_PIXELS - 1 - i, 1, 1)
    hatchTiles.set(colour, tile)
  }
  return context.createPattern(tile, 'repeat') ?? colour
}

function paintBlock(
  { context, height }: Surface,
  { left, width, span }: Placed<Span & { source: 'model' | 'user' }>,
  colour: string,
  inset: number,
): void {
  const isUsers = span.source === 'user'
  context.fillStyle = context.strokeStyle = colour
  if (width < DETAIL_PIXELS) {
    context.globalAlpha = isUsers ? 1 : 0.5
    context.fillRect(left, inset, Math.max(1, width), height - 2 * inset)
    return
  }
  context.beginPath()
  context.roundRect(left + 1.5, inset + 0.5, width - 2, height - 2 * inset - 1, 3)
  context.globalAlpha = isUsers ? 1 : 0.1
  context.fill()
  context.globalAlpha = isUsers ? 1 : 0.8
  context.stroke()
  if (isUsers) return
  context.globalAlpha = 0.45
  context.fillStyle = hatch(context, colour)
  context.fill()
}

export function paintLabelBlocks(surface: Surface, segments: Placed<TimelineSegment>[]): void {
  for (const placed of segments) {
    const { label, source } = placed.span
    paintBlock(
      surface,
      placed,
      surface.palette[source === 'user' ? (`${label}-solid` as const) : label],
      3,
    )
  }
}

export function paintTurns(surface: Surface, turns: Placed<Turn>[]): void {
  for (const placed of turns) {
    paintBlock(surface, placed, `oklch(0.68 0.14 ${hueOf(placed.span.singer.name)})`, 4)
  }
}

/** Behind the waveform: a wash where it is sung, and a line at each boundary. */
export function paintRegions(
  { context, height, palette }: Surface,
  segments: Placed<TimelineSegment>[],
): void {
  for (const { left, width, span } of segments) {
    context.fillStyle = palette[span.label]
    context.globalAlpha = span.source === 'user' ? 0.13 : 0.05
    context.fillRect(left, 0, width, height)
    if (width < DETAIL_PIXELS || span.startSeconds === 0) continue
    context.fillStyle = palette.text
    context.globalAlpha = 0.35
    context.fillRect(left, 0, 1, height)
  }
}

export function paintDye(
  { context, height, palette }: Surface,
  segments: Placed<TimelineSegment>[],
): void {
  context.fillStyle = palette.vocal
  for (const { left, width, span } of segments) {
    if (span.label === 'vocal') context.fillRect(left, 0, width, height)
  }
}
