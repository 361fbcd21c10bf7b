<!-- Chosen spans of a song, tall on a thin line. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { Span } from '#shared/timeline/segment.ts'
import { lengthOf } from '#shared/timeline/spans.ts'

const { spans } = defineProps<{ spans: readonly Span[]; durationSeconds: number }>()

const outline = computed(() =>
  spans.map((span) => `M${span.startSeconds} 0h${lengthOf(span)}v10h${-lengthOf(span)}z`).join(''),
)
</script>

<template>
  <svg :viewBox="`0 0 ${durationSeconds || 1} 10`" preserveAspectRatio="none" aria-hidden="true">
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
