<script setup lang="ts">
import { cell, text, type PlotOptions } from '@observablehq/plot'
import { computed, ref } from 'vue'
import type { IdentifierResult } from '#shared/api/comparison.ts'
import PlotFigure from '../components/PlotFigure.vue'

const LONGEST_NAME = 16
/** With more singers, names and counts would overlap, and only the pattern is drawn. */
const MOST_NAMED = 24

const { results } = defineProps<{ results: IdentifierResult[] }>()
const shown = ref(0)

const options = computed<PlotOptions>(() => {
  const { singers, confusion } = results[shown.value]
  const isNamed = singers.length <= MOST_NAMED
  const cells = confusion.flatMap((row, y) => {
    const total = row.reduce((sum, count) => sum + count, 0)
    return row.flatMap((count, x) => (count > 0 ? { x, y, count, share: count / total } : []))
  })
  const axis = {
    domain: [...singers.keys()],
    ticks: isNamed ? undefined : [],
    tickSize: 0,
    grid: isNamed,
    tickFormat: (index: number) =>
      singers[index].length > LONGEST_NAME
        ? `${singers[index].slice(0, LONGEST_NAME - 1)}…`
        : singers[index],
  }
  type Cell = (typeof cells)[number]
  return {
    height: 336,
    marginTop: 4,
    marginLeft: isNamed ? 120 : 24,
    marginBottom: isNamed ? 88 : 24,
    padding: 0.06,
    x: { ...axis, label: 'Named as', tickRotate: -40 },
    y: { ...axis, label: 'Sung by' },
    opacity: { type: 'identity' },
    marks: [
      cell(cells, {
        x: 'x',
        y: 'y',
        fill: ({ x, y }: Cell) => (x === y ? '#7a6ff0' : '#e08a12'),
        fillOpacity: ({ share }: Cell) => 0.15 + 0.4 * share,
        rx: 2,
      }),
      isNamed ? text(cells, { x: 'x', y: 'y', text: 'count', fontWeight: 700 }) : null,
    ],
  }
})
</script>

<template>
  <PlotFigure
    title="Confusion matrix"
    description="Songs by their singer and the singer named. The wrongly named ones are listed below."
    :options="options"
  >
    <select v-model="shown" class="input" style="max-width: 190px" aria-label="Confusion matrix of">
      <option v-for="(result, index) in results" :key="index" :value="index">
        {{ result.title }}
      </option>
    </select>
  </PlotFigure>
</template>
