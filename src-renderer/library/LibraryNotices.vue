<!-- Files that could not be added, and songs that wait to be analysed. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Output } from '#shared/api/requests.ts'
import { request } from '../api/transport.ts'
import CalloutBox from '../components/CalloutBox.vue'
import { baseName, formatCount, reasonOf } from '../format/words.ts'
import { useWorkbench } from '../stores/workbench.ts'
import ProblemsDialog from './ProblemsDialog.vue'

const { overview } = defineProps<{ overview: Output<'library.overview'> }>()
const workbench = useWorkbench()
const isListOpen = ref(false)
const isStalled = computed(() => overview.waitingCount > 0 && workbench.jobs.length === 0)
const summary = computed(
  () => `${formatCount(overview.problems.length, 'file')} could not be added`,
)

// The last of them may be put right by a retry.
watch(
  () => overview.problems.length,
  (count) => (isListOpen.value &&= count > 0),
)
</script>

<template>
  <div v-if="isStalled || overview.problems.length > 0" class="notices stack">
    <CalloutBox v-if="isStalled">
      {{ formatCount(overview.waitingCount, 'song') }} not analysed yet.
      <template #actions>
        <button class="button pill" @click="request('library.rescan', {})">Analyse</button>
      </template>
    </CalloutBox>
    <CalloutBox v-if="overview.problems.length > 0" kind="warning">
      <span class="clip">
        <strong>{{ summary }}.</strong>
        {{ baseName(overview.problems[0].path) }}: {{ reasonOf(overview.problems[0]) }}
      </span>
      <template #actions>
        <button class="button pill" @click="isListOpen = true">Details</button>
      </template>
    </CalloutBox>
  </div>
  <ProblemsDialog
    v-if="isListOpen"
    :title="summary"
    :problems="overview.problems"
    @close="isListOpen = false"
  />
</template>

<style scoped>
.notices {
  flex: none;
  gap: 6px;
  padding: 8px 20px;
}
</style>
