<!-- Files that could not be added, and songs that wait to be analysed. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Output } from '#shared/api/requests.ts'
import type { Problem } from '#shared/api/songs.ts'
import { request } from '../api/transport.ts'
import CalloutBox from '../components/CalloutBox.vue'
import ModalDialog from '../components/ModalDialog.vue'
import { baseName, formatCount, reasonOf } from '../format/words.ts'
import { useWorkbench } from '../stores/workbench.ts'
import { useAdding } from './adding.ts'

const MOST_LISTED = 200

const { overview } = defineProps<{ overview: Output<'library.overview'> }>()
const workbench = useWorkbench()
const adding = useAdding()
const isListOpen = ref(false)
const isStalled = computed(() => overview.waitingCount > 0 && workbench.jobs.length === 0)
const summary = computed(
  () => `${formatCount(overview.problems.length, 'file')} could not be added`,
)

async function dismiss(problems: Problem[]): Promise<void> {
  if (problems.length === overview.problems.length) isListOpen.value = false
  for (const { path } of problems) await request('library.dismissProblem', { path })
}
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
  <ModalDialog
    v-if="isListOpen"
    :title="summary"
    description="The other songs were not affected."
    :width="620"
    @close="isListOpen = false"
  >
    <ul class="stack">
      <li
        v-for="problem in overview.problems.slice(0, MOST_LISTED)"
        :key="problem.path"
        class="row"
      >
        <div class="grow">
          <strong class="clip" :title="problem.path">{{ baseName(problem.path) }}</strong>
          <span class="muted">{{ reasonOf(problem) }}</span>
        </div>
        <button type="button" class="button pill" @click="adding.add([problem.path])">Retry</button>
        <button type="button" class="button pill" @click="dismiss([problem])">Dismiss</button>
      </li>
    </ul>
    <template #actions>
      <button type="button" class="button" @click="dismiss(overview.problems)">Dismiss all</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.notices {
  flex: none;
  gap: 6px;
  padding: 8px 20px;
}
</style>
