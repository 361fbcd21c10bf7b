<!-- The waveform around a doubtful span, with the span marked. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { Span } from '#shared/timeline/segment.ts'
import { lengthOf } from '#shared/timeline/spans.ts'
import { loudestBetween } from '../audio/peaks.ts'
import { usePeaks } from '../audio/use-peaks.ts'
import type { Playback } from '../audio/use-playback.ts'
import DrawnCanvas from '../components/DrawnCanvas.vue'
import type { Surface } from '../components/surface.ts'
import type { Question } from './use-review.ts'

const BAR_PIXELS = 4

const { question, excerpt, playback } = defineProps<{
  question: Question
  excerpt: Span
  playback: Playback
}>()
const peaks = usePeaks(() => question.song.id)

const percentAt = (seconds: number): number =>
  (100 * (seconds - excerpt.startSeconds)) / lengthOf(excerpt)
const marked = computed(() => ({
  left: `${percentAt(question.startSeconds)}%`,
  right: `${100 - percentAt(question.endSeconds)}%`,
}))
const playhead = computed(() => ({ left: `${percentAt(playback.positionSeconds)}%` }))

function draw({ context, width, height, palette }: Surface): void {
  const { values } = peaks
  if (!values) return
  const loudest = loudestBetween(values, excerpt.startSeconds, excerpt.endSeconds) || 1
  const barSeconds = (lengthOf(excerpt) * BAR_PIXELS) / width
  for (let bar = 0; bar * BAR_PIXELS < width; bar++) {
    const seconds = excerpt.startSeconds + bar * barSeconds
    const isInside = seconds >= question.startSeconds && seconds < question.endSeconds
    const level = loudestBetween(values, seconds, seconds + barSeconds) / loudest
    const tall = Math.max(2, level * height * 0.8)
    context.fillStyle = isInside ? palette.accent : `${palette.wave}70`
    context.fillRect(bar * BAR_PIXELS, (height - tall) / 2, BAR_PIXELS - 1, tall)
  }
}
</script>

<template>
  <div class="wave">
    <div class="marked" :style="marked" />
    <DrawnCanvas :draw="draw" />
    <div class="playhead" :style="playhead" />
  </div>
</template>

<style scoped>
.wave {
  position: relative;
  flex: 1;
  min-height: 80px;
  overflow: hidden;
  border-radius: 8px;
  background: var(--page);
}

.marked,
.playhead {
  position: absolute;
  inset-block: 0;
}

.marked {
  border-inline: 2px solid var(--accent);
  background: var(--accent-soft);
}

.playhead {
  width: 2px;
  background: var(--text);
}
</style>
