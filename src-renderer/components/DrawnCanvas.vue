<!-- A canvas that fills its box, and redraws when its size or anything that `draw` reads changes. -->
<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import { usePalette } from '../composables/use-palette.ts'
import { useSize } from '../composables/use-size.ts'
import type { Surface } from './surface.ts'

const { draw } = defineProps<{ draw: (surface: Surface) => void }>()
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const size = useSize(canvas)
const palette = usePalette()

watchPostEffect(() => {
  const { width, height } = size
  const context = canvas.value?.getContext('2d')
  if (!context || width === 0 || height === 0) return
  const [columns, rows] = [width, height].map((side) => Math.round(side * devicePixelRatio))
  if (context.canvas.width !== columns) context.canvas.width = columns
  if (context.canvas.height !== rows) context.canvas.height = rows
  context.reset()
  context.scale(columns / width, rows / height)
  context.font = '10.5px "Inter Variable", sans-serif'
  draw({ context, width, height, palette: palette.value })
})
</script>

<template>
  <canvas ref="canvas" aria-hidden="true" />
</template>

<style scoped>
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  pointer-events: none;
}
</style>
