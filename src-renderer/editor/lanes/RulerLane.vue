<script setup lang="ts">
import DrawnCanvas from '../../components/DrawnCanvas.vue'
import type { Surface } from '../../components/surface.ts'
import { paintRuler } from '../painters/ruler.ts'
import { useSession } from '../session.ts'
import LaneRow from './LaneRow.vue'

const { viewport } = useSession()
const draw = (surface: Surface): void => paintRuler(surface, viewport)
</script>

<template>
  <LaneRow title="Time" :height="22"><DrawnCanvas :draw="draw" /></LaneRow>
</template>
