import type { Curve, Doubt } from '#shared/api/songs.ts'
import type { Surface } from '../../components/surface.ts'
import { clamp, type Viewport } from '../viewport.ts'
import type { Placed } from './spans.ts'

const MARGIN_PIXELS = 3

export interface CurveStyle {
  colour: string
  /** The value at the lane's top; 0 is at its bottom. */
  top: number
  threshold: number
  /** How the values that share a pixel are combined. */
  pooling: 'mean' | 'peak'
}

/** A curve's value over a stretch of time: pooled over many steps, or interpolated within one. */
export function valueOver(
  { values, stepSeconds }: Curve,
  startSeconds: number,
  endSeconds: number,
  pooling: CurveStyle['pooling'],
): number {
  const first = clamp(Math.round(startSeconds / stepSeconds), 0, values.length - 1)
  const end = Math.min(values.length, Math.round(endSeconds / stepSeconds))
  if (endSeconds - startSeconds < stepSeconds || end <= first) {
    const at = clamp((startSeconds + endSeconds) / 2 / stepSeconds - 0.5, 0, values.length - 1)
    const [below, above] = [values[Math.floor(at)], values[Math.ceil(at)]]
    return below + (above - below) * (at % 1)
  }
  let [sum, peak] = [0, -Infinity]
  for (let i = first; i < end; i++) {
    sum += values[i]
    peak = Math.max(peak, values[i])
  }
  return pooling === 'peak' ? peak : sum / (end - first)
}

export function paintCurve(
  { context, width, height, palette }: Surface,
  { startSeconds, pixelsPerSecond }: Viewport,
  curve: Curve,
  { colour, top, threshold, pooling }: CurveStyle,
): void {
  if (curve.values.length === 0) return
  const yOf = (value: number): number =>
    height - clamp(value / top, 0, 1) * (height - MARGIN_PIXELS)
  for (let x = 0; x <= width; x++) {
    const seconds = startSeconds + (x - 0.5) / pixelsPerSecond
    context.lineTo(x, yOf(valueOver(curve, seconds, seconds + 1 / pixelsPerSecond, pooling)))
  }
  context.strokeStyle = context.fillStyle = colour
  context.lineJoin = 'bevel'
  context.stroke()
  context.lineTo(width, height)
  context.lineTo(0, height)
  context.globalAlpha = 0.2
  context.fill()

  context.globalAlpha = 0.7
  context.strokeStyle = palette.muted
  context.setLineDash([2, 4])
  context.stroke(new Path2D(`M0 ${Math.round(yOf(threshold)) + 0.5}h${width}`))
}

/** Each doubtful span gets a bar along the top, and a question mark where there is room. */
export function paintDoubts({ context, height, palette }: Surface, doubts: Placed<Doubt>[]): void {
  context.fillStyle = palette.accent
  context.font = `700 ${context.font}`
  context.textAlign = 'center'
  for (const { left, width } of doubts) {
    context.globalAlpha = 0.16
    context.fillRect(left, 0, Math.max(1, width), height)
    context.globalAlpha = 1
    context.fillRect(left, 0, Math.max(1, width), 2)
    if (width >= 7) context.fillText('?', left + width / 2, 13)
  }
}
