<script setup lang="ts">
import { computed } from 'vue'
import type { Span } from '#shared/timeline/segment.ts'
import SpanStrip from '../components/SpanStrip.vue'
import { formatTime } from '../format/time.ts'
import { usePlayer } from './store.ts'

defineProps<{ marked: readonly Span[]; durationSeconds: number }>()
const player = usePlayer()
// Whole seconds, so that it is not redrawn at every frame.
const position = computed({
  get: () => Math.floor(player.playback.positionSeconds),
  set: (seconds) => void player.seek(seconds),
})
</script>

<template>
  <div class="seek row muted numeric small">
    {{ formatTime(position) }}
    <div class="track grow">
      <SpanStrip :spans="marked" :duration-seconds="durationSeconds" />
      <input
        v-model.number="position"
        type="range"
        min="0"
        :max="durationSeconds"
        aria-label="Position"
        :aria-valuetext="formatTime(position)"
      />
    </div>
    {{ formatTime(durationSeconds) }}
  </div>
</template>

<style scoped>
.seek {
  padding: 0 10px;
}

.track {
  position: relative;
  padding: 8px 0;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  background: none;
  appearance: none;
  cursor: pointer;
}

input::-webkit-slider-thumb {
  width: 3px;
  height: 24px;
  border-radius: 2px;
  background: var(--text);
  appearance: none;
}

input::-moz-range-thumb {
  width: 3px;
  height: 24px;
  border: 0;
  background: var(--text);
}
</style>
