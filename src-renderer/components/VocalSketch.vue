<!-- A song in miniature: tall where it is sung. -->
<script setup lang="ts">
import { computed } from 'vue'
import SongStrip from './SongStrip.vue'

const { sketch } = defineProps<{ sketch: string }>()

const outline = computed(() =>
  Array.from(sketch.matchAll(/([1-9])\1*/g), ({ 0: run, 1: digit, index }) => {
    const height = Number(digit) + 1
    return `M${index} ${5 - height / 2}h${run.length}v${height}h${-run.length}z`
  }).join(''),
)
</script>

<template>
  <SongStrip :outline="outline" :length="sketch.length" />
</template>
