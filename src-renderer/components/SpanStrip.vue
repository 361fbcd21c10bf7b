<!-- Chosen spans of a song, tall on a thin line. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { Span } from '#shared/timeline/segment.ts'
import { lengthOf } from '#shared/timeline/spans.ts'
import SongStrip from './SongStrip.vue'

const { spans } = defineProps<{ spans: readonly Span[]; durationSeconds: number }>()

const outline = computed(() =>
  spans.map((span) => `M${span.startSeconds} 0h${lengthOf(span)}v10h${-lengthOf(span)}z`).join(''),
)
</script>

<template>
  <SongStrip :outline="outline" :length="durationSeconds" />
</template>
