import type { Palette } from '../composables/use-palette.ts'

/** What a painter draws on, in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D
  width: number
  height: number
  palette: Palette
}
