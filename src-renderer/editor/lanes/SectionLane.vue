<script setup lang="ts">
import { computed } from 'vue'
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import { paintSections } from '../painters/sections.ts'
import { placeSpans } from '../painters/spans.ts'
import { useSession } from '../session.ts'
import LaneRow from './LaneRow.vue'
import { noteFor } from './notes.ts'

const { viewport, lanes } = useSession()
const sections = computed(
  () => lanes.data?.sections.map((span, i) => ({ ...span, number: i + 1 })) ?? [],
)
const draw = (surface: Surface): void =>
  paintSections(surface, placeSpans(sections.value, viewport))
</script>

<template>
  <LaneRow title="Sections" :height="22" :note="noteFor(lanes)"
    ><DrawnCanvas :draw="draw"
  /></LaneRow>
</template>
