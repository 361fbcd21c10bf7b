<script setup lang="ts">
import { computed } from 'vue'
import { SPECTROGRAM_TOP_HERTZ } from '#shared/api/media.ts'
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import { useSession } from '../session.ts'
import LaneRow from './LaneRow.vue'
import { TILE_SECONDS, useSpectrogramTiles } from './use-spectrogram-tiles.ts'

const { viewport } = useSession()
const { tiles, wanted, error } = useSpectrogramTiles()

const note = computed(() => {
  if (error.value) return `Not available. ${error.value}`
  if (wanted.value.length === 0) return 'Zoom in to see it'
  return wanted.value.some((index) => tiles.has(index)) ? '' : 'Working it out…'
})

function draw({ context, height }: Surface): void {
  context.imageSmoothingQuality = 'medium'
  for (const index of wanted.value) {
    const tile = tiles.get(index)
    if (!tile) continue
    const left = Math.round(viewport.xOf(index * TILE_SECONDS))
    const right = Math.round(viewport.xOf(index * TILE_SECONDS + tile.seconds))
    context.drawImage(tile.image, left, 0, right - left, height)
  }
}
</script>

<template>
  <LaneRow title="Spectrogram" :height="44" :grow="2" :note="note">
    <template #heading>
      Spectrogram
      <span style="font-weight: 400">0 to {{ SPECTROGRAM_TOP_HERTZ / 1000 }} kHz, mel</span>
    </template>
    <DrawnCanvas :draw="draw" />
  </LaneRow>
</template>
