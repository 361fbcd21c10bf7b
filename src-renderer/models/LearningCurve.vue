<script setup lang="ts">
import { dot, lineY, type PlotOptions } from '@observablehq/plot'
import { computed } from 'vue'
import type { Validation } from '#shared/api/models.ts'
import PlotFigure from '../components/PlotFigure.vue'
import { formatAccuracy } from '../format/words.ts'

/** A narrower axis would blow a meaningless wobble up into a cliff. */
const MARGIN = 0.01
const CHANNELS = { x: 'minutes', y: 'accuracy' }
/** A plain colour, readable in both themes and in a saved file. */
const COLOUR = '#7a6ff0'

const { points } = defineProps<{ points: Validation['learningCurve'] }>()

const description = computed(() =>
  points.map((each) => `${formatAccuracy(each.accuracy)} at ${each.minutes.toFixed(1)} minutes`),
)
const options = computed<PlotOptions>(() => {
  const accuracies = points.map(({ accuracy }) => accuracy)
  const domain = [Math.min(...accuracies) - MARGIN, Math.min(1, Math.max(...accuracies) + MARGIN)]
  return {
    height: 140,
    marginTop: 10,
    marginLeft: 44,
    marginBottom: 32,
    x: {
      label: 'Minutes corrected',
      labelAnchor: 'center',
      labelArrow: false,
      ticks: 5,
      tickSize: 0,
    },
    y: { label: null, domain, nice: true, grid: true, ticks: 4, tickSize: 0, tickFormat: '.1~%' },
    marks: [
      lineY(points, { ...CHANNELS, stroke: COLOUR, strokeWidth: 2 }),
      dot(points, { ...CHANNELS, fill: COLOUR, r: 3.5 }),
    ],
  }
})
</script>

<template>
  <PlotFigure
    title="Accuracy against minutes corrected"
    :description="description.join(', ')"
    :options="options"
  />
</template>
