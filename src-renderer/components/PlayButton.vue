<script setup lang="ts">
import { LoaderCircle, Pause, Play } from '@lucide/vue'
import { computed } from 'vue'
import type { Playback } from '../audio/use-playback.ts'

const { playback } = defineProps<{ playback: Playback }>()
const label = computed(() => (playback.isPlaying ? 'Pause' : 'Play'))
</script>

<template>
  <button type="button" class="button icon primary round" :aria-label="label" :title="label">
    <LoaderCircle v-if="playback.isPlaying && playback.isWaiting" class="spin" style="fill: none" />
    <Pause v-else-if="playback.isPlaying" />
    <Play v-else />
  </button>
</template>
