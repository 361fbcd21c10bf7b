<!-- The files that could not be added, each to retry or dismiss. -->
<script setup lang="ts">
import type { Problem } from '#shared/api/songs.ts'
import { request } from '../api/transport.ts'
import ModalDialog from '../components/ModalDialog.vue'
import { baseName, reasonOf } from '../format/words.ts'
import { useAdding } from './adding.ts'

const MOST_LISTED = 200

const { problems } = defineProps<{ title: string; problems: Problem[] }>()
const emit = defineEmits<{ close: [] }>()
const adding = useAdding()

async function dismiss(dismissed: Problem[]): Promise<void> {
  if (dismissed.length === problems.length) emit('close')
  for (const { path } of dismissed) await request('library.dismissProblem', { path })
}
</script>

<template>
  <ModalDialog
    :title="title"
    description="The other songs were not affected."
    :width="620"
    @close="emit('close')"
  >
    <ul class="stack">
      <li v-for="problem in problems.slice(0, MOST_LISTED)" :key="problem.path" class="row">
        <div class="grow">
          <strong class="clip" :title="problem.path">{{ baseName(problem.path) }}</strong>
          <span class="muted">{{ reasonOf(problem) }}</span>
        </div>
        <button type="button" class="button pill" @click="adding.add([problem.path])">Retry</button>
        <button type="button" class="button pill" @click="dismiss([problem])">Dismiss</button>
      </li>
    </ul>
    <template #actions>
      <button type="button" class="button" @click="dismiss(problems)">Dismiss all</button>
    </template>
  </ModalDialog>
</template>
