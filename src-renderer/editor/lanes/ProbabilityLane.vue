<script setup lang="ts">
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import { paintCurve, paintDoubts } from '../painters/curves.ts'
import { placeSpans } from '../painters/spans.ts'
import { useSession } from '../session.ts'
import LaneRow from './LaneRow.vue'
import { noteFor } from './notes.ts'

const { timeline, viewport, lanes } = useSession()

function drawCurve(surface: Surface): void {
  if (!lanes.data) return
  const style = { colour: surface.palette.vocal, top: 1, threshold: 0.5, pooling: 'mean' } as const
  paintCurve(surface, viewport, lanes.data.vocalProbability, style)
}

function drawDoubts(surface: Surface): void {
  paintDoubts(surface, placeSpans(timeline.detail.doubts, viewport))
}
</script>

<template>
  <LaneRow title="Vocal probability" :height="34" :grow="0.7" :note="noteFor(lanes)">
    <DrawnCanvas :draw="drawCurve" />
    <DrawnCanvas :draw="drawDoubts" />
  </LaneRow>
</template>
