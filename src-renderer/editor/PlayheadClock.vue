<!-- On its own, because it changes at every frame. -->
<script setup lang="ts">
import { formatTime } from '../format/time.ts'
import { useSession } from './session.ts'

const { listening, viewport } = useSession()
</script>

<template>
  <span class="clock numeric">
    <strong role="timer" aria-label="Playhead">{{
      formatTime(listening.playback.positionSeconds, 2)
    }}</strong>
    <span class="muted when-wide"> / {{ formatTime(viewport.durationSeconds) }}</span>
  </span>
</template>

<style scoped>
.clock {
  padding: 0 10px 0 6px;
  white-space: nowrap;
}

strong {
  font-size: 16px;
}
</style>
