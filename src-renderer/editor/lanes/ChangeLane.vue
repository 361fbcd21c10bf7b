<!-- A boundary method's evidence, with the threshold that its sensitivity slider sets. -->
<script setup lang="ts">
import { Info } from '@lucide/vue'
import { computed } from 'vue'
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import CandidateMark from '../CandidateMark.vue'
import { boundariesAt, thresholdFor } from '../candidates.ts'
import { paintCurve } from '../painters/curves.ts'
import { useSession } from '../session.ts'
import { useEditorView, type ChangeMethod } from '../view-store.ts'
import LaneRow from './LaneRow.vue'
import { noteFor } from './notes.ts'

const { method } = defineProps<{ method: ChangeMethod }>()
const { viewport, lanes } = useSession()
const view = useEditorView()
const name = computed(() => method.toUpperCase())
const changes = computed(() => lanes.data?.[method])
const count = computed(
  () => changes.value && boundariesAt(changes.value, view.sensitivity[method]).length,
)

function draw(surface: Surface): void {
  if (!changes.value) return
  const threshold = thresholdFor(changes.value, view.sensitivity[method])
  // One towering peak must not flatten the rest.
  const top = 1.1 * Math.max(threshold, Math.min(3, thresholdFor(changes.value, 0)))
  const style = { colour: surface.palette[method], top, threshold, pooling: 'peak' } as const
  paintCurve(surface, viewport, changes.value.curve, style)
}
</script>

<template>
  <LaneRow :title="`${name} curve`" :height="34" :grow="0.5" :note="noteFor(lanes)">
    <template #heading>
      <span class="row tight" :title="changes?.notice ?? changes?.method">
        <CandidateMark :method="method" /> {{ name }}
        <Info v-if="changes?.notice" role="img" :aria-label="changes.notice" />
        <span v-if="count !== undefined" class="count grow numeric">{{ count }} found</span>
      </span>
      <input
        v-model.number="view.sensitivity[method]"
        type="range"
        title="Sensitivity. Double-click for the method’s own."
        :aria-label="`${name} sensitivity`"
        :style="{ accentColor: `var(--${method})` }"
        @dblclick="view.sensitivity[method] = 50"
      />
    </template>
    <DrawnCanvas :draw="draw" />
  </LaneRow>
</template>

<style scoped>
.count {
  font-weight: 400;
  text-align: right;
}

input {
  width: 100%;
  height: 12px;
}
</style>
