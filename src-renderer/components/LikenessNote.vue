<script setup lang="ts">
import type { Likeness } from '#shared/api/singers.ts'
import { formatScore } from '../format/words.ts'

defineProps<{ likeness: Likeness }>()
</script>

<template>
  <span v-if="likeness.sameVoice" class="badge accent">Same voice?</span>
  <span class="muted numeric small" title="Similarity, up to 1">
    {{ formatScore(likeness.similarity) }}
  </span>
</template>
