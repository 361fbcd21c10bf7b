<!-- A song in miniature: tall where it is sung. -->
<script setup lang="ts">
import { computed } from 'vue'

const { sketch } = defineProps<{ sketch: string }>()

const outline = computed(() =>
  Array.from(sketch.matchAll(/([1-9])\1*/g), ({ 0: run, 1: digit, index }) => {
    const height = Number(digit) + 1
    return `M${index} ${5 - height / 2}h${run.length}v${height}h${-run.length}z`
  }).join(''),
)
</script>

<template>
  <svg :viewBox="`0 0 ${sketch.length || 1} 10`" preserveAspectRatio="none" aria-hidden="true">
    <rect y="4.3" width="100%" height="1.4" fill="var(--instrumental)" opacity="0.6" />
    <path :d="outline" fill="var(--vocal)" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  min-width: 0;
  height: 12px;
}
</style>
