<script setup lang="ts">
import type { Job } from '#shared/api/events.ts'
import { request } from '../api/transport.ts'
import ProgressBar from '../components/ProgressBar.vue'

defineProps<{ job: Job }>()
</script>

<template>
  <div class="job row">
    <strong>{{ job.title }}</strong>
    <span class="grow clip muted">{{ job.step }}</span>
    <ProgressBar class="bar" :fraction="job.fraction" :label="job.title" />
    <span class="percent numeric muted">{{ Math.floor(job.fraction * 100) }}%</span>
    <button
      class="button pill"
      :aria-label="`Cancel: ${job.title}`"
      @click="request('jobs.cancel', { jobId: job.id })"
    >
      Cancel
    </button>
  </div>
</template>

<style scoped>
.bar {
  width: 200px;
}

.percent {
  width: 34px;
}
</style>
