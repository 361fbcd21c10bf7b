<script setup lang="ts" generic="Measure extends string">
import { Download } from '@lucide/vue'
import type { ComparisonTable, Estimate } from '#shared/api/comparison.ts'
import { saveText } from '../api/files.ts'
import { request } from '../api/transport.ts'
import { formatAccuracy } from '../format/words.ts'

interface Row {
  method: string
  title: string
  songCount: number
  secondsPerSong: number
}

const { table } = defineProps<{
  table: ComparisonTable
  title: string
  columns: readonly (readonly [measure: Measure, heading: string])[]
  rows: (Row & Record<NoInfer<Measure>, Estimate>)[]
}>()

function describe(estimate: Estimate, measure: Measure): { value: string; interval: string } {
  if (!estimate) return { value: '–', interval: 'undefined' }
  const format = measure === 'dPrime' ? (value: number) => value.toFixed(2) : formatAccuracy
  const interval = `${format(estimate.low).replace('%', '')} to ${format(estimate.high)}`
  return { value: format(estimate.value), interval }
}

async function save(): Promise<void> {
  saveText(await request('compare.csv', { table }))
}
</script>

<template>
  <div class="card">
    <div class="row">
      <h3 class="grow">{{ title }}</h3>
      <button class="button pill quiet" :aria-label="`Save as CSV: ${title}`" @click="save">
        <Download /> CSV
      </button>
    </div>
    <table class="table numeric" :aria-label="title">
      <thead>
        <tr>
          <th>Method</th>
          <th v-for="[measure, heading] in columns" :key="measure">{{ heading }}</th>
          <th>Songs</th>
          <th>Time a song</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row.method">
          <td>
            <strong>{{ row.title }}</strong>
          </td>
          <td v-for="[measure] in columns" :key="measure">
            {{ describe(row[measure], measure).value }}
            <span class="interval muted small">{{ describe(row[measure], measure).interval }}</span>
          </td>
          <td>{{ row.songCount }}</td>
          <td>{{ row.secondsPerSong.toFixed(2) }}&nbsp;s</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.card {
  padding: 10px 10px 6px 16px;
}

.table :is(th, td):not(:first-child) {
  line-height: 1.3;
  text-align: right;
}

.interval {
  display: block;
}
</style>
