<!-- The detection error trade-off, on normal-deviate axes. -->
<script setup lang="ts">
import { frame, line, text, type PlotOptions } from '@observablehq/plot'
import { computed } from 'vue'
import type { IdentifierResult } from '#shared/api/comparison.ts'
import PlotFigure from '../components/PlotFigure.vue'
import { probit } from './probit.ts'

const TICKS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6]
const [LOWEST, HIGHEST] = [0.005, 0.8]
/** Each line has a dash pattern as well as a colour. */
const COLOURS = ['#7a6ff0', '#e08a12', '#15a394', '#d9519f', '#4a90d9', '#8c8c99']
const DASHES = ['none', '7 3', '2 3', '9 3 2 3', '4 4', '12 4']

const { results } = defineProps<{ results: IdentifierResult[] }>()

const deviate = (rate: number): number => probit(Math.min(HIGHEST, Math.max(LOWEST, rate)))
const axis = (label: string): PlotOptions['x'] => ({
  label,
  labelAnchor: 'center',
  labelArrow: false,
  domain: [deviate(0) - 0.04, deviate(1)],
  ticks: TICKS.map(deviate),
  tickFormat: (_: number, index: number) => `${Math.round(TICKS[index] * 100)}%`,
  tickSize: 0,
  grid: true,
})

const options = computed<PlotOptions>(() => ({
  height: 340,
  marginLeft: 50,
  marginBottom: 36,
  marginTop: 8,
  marginRight: 6,
  x: axis('False alarms'),
  y: axis('Misses'),
  marks: [
    frame({ strokeOpacity: 0.25 }),
    line([0, 1], { x: deviate, y: deviate, strokeOpacity: 0.25, strokeWidth: 1 }),
    results.map(({ det, title }, index) => {
      const style = {
        stroke: COLOURS[index % 6],
        strokeDasharray: DASHES[index % 6],
        strokeWidth: 2,
      }
      const keyY = deviate(1) - 0.16 * (index + 1)
      return [
        line(
          det.map(({ falseAlarm, miss }) => [deviate(falseAlarm), deviate(miss)]),
          style,
        ),
        line(
          [0.5, 0.77].map((x) => [x, keyY]),
          style,
        ),
        text([[0.45, keyY]], { text: () => title, textAnchor: 'end' }),
      ]
    }),
  ],
}))
</script>

<template>
  <PlotFigure
    title="DET curve"
    description="Misses against false alarms for each identifier. The table gives their equal error rates."
    :options="options"
  />
</template>
