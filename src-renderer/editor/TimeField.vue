<!-- One edge of the selection, which can be typed. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { formatTime, parseTime } from '../format/time.ts'
import { focusTimeline } from './focus.ts'
import { useSession } from './session.ts'
import type { Edge } from './use-editing.ts'

const { edge } = defineProps<{ edge: Edge; label: string }>()
const { timeline, cursor, editing } = useSession()
const stored = computed(() => formatTime(cursor.target[edge], 3))
const text = ref(stored.value)
const isValid = computed(() => parseTime(text.value) !== undefined)

watch(stored, (time) => (text.value = time))

async function commit(): Promise<void> {
  const seconds = text.value === stored.value ? undefined : parseTime(text.value)
  if (seconds !== undefined) await timeline.inTurn(() => editing.moveEdge(edge, seconds))
  text.value = stored.value
}

function abandon(): void {
  text.value = stored.value
  focusTimeline()
}
</script>

<template>
  <input
    v-model="text"
    class="time input numeric"
    spellcheck="false"
    title="Type a time, such as 1:23.4 or 83.4"
    :aria-label="label"
    :aria-invalid="!isValid"
    :disabled="!cursor.range && !editing.isInner(cursor.target[edge])"
    @blur="commit"
    @keydown.enter.prevent="isValid && focusTimeline()"
    @keydown.esc.prevent="abandon"
  />
</template>

<style scoped>
.time {
  flex: none;
  width: 92px;
  padding: 0 4px;
  text-align: center;
}
</style>
