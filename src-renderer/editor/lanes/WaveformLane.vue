<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import { paintCandidates } from '../painters/candidates.ts'
import { paintDye, paintRegions } from '../painters/segments.ts'
import { placeSpans } from '../painters/spans.ts'
import { useSession } from '../session.ts'
import { useCandidates } from '../use-candidates.ts'
import LaneRow from './LaneRow.vue'
import { useWavesurfer } from './use-wavesurfer.ts'

const { viewport, drafts, peaks } = useSession()
const candidates = useCandidates()
const isDrawn = useWavesurfer(useTemplateRef<HTMLElement>('container'))

const note = computed(() => {
  if (peaks.error) return `No waveform. ${peaks.error}`
  return isDrawn.value ? '' : 'Loading the waveform…'
})
const placed = computed(() => placeSpans(drafts.segments, viewport))
const drawRegions = (surface: Surface): void => paintRegions(surface, placed.value)
const drawDye = (surface: Surface): void => paintDye(surface, placed.value)
const drawCandidates = (surface: Surface): void =>
  paintCandidates(surface, viewport, candidates.value)
</script>

<template>
  <LaneRow title="Waveform" :height="76" :grow="3" :note="note">
    <template #heading>
      Waveform
      <span class="key row"><i class="model" /> The model’s guess</span>
      <span class="key row"><i /> Checked by you</span>
    </template>
    <DrawnCanvas :draw="drawRegions" />
    <div ref="container" class="wave" data-testid="waveform" :data-drawn="isDrawn" inert />
    <DrawnCanvas class="dye" :draw="drawDye" />
    <DrawnCanvas :draw="drawCandidates" />
  </LaneRow>
</template>

<style scoped>
.wave {
  position: absolute;
  inset: 9px 0;
  isolation: isolate;
}

/* Colours the waveform by label, so that an edit needs no new waveform. */
.dye {
  mix-blend-mode: color;
}

.key {
  gap: 6px;
  margin-top: 3px;
  font-size: 11px;
  font-weight: 400;
  white-space: nowrap;
}

i {
  flex: none;
  width: 16px;
  height: 11px;
  border-radius: 3px;
  background: var(--vocal-solid);
}

i.model {
  border: 1px solid var(--vocal);
  background: repeating-linear-gradient(135deg, var(--vocal) 0 1px, transparent 1px 4px);
}
</style>
