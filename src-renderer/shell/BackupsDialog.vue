<script setup lang="ts">
import { shallowRef } from 'vue'
import type { Backup } from '#shared/api/requests.ts'
import { request } from '../api/transport.ts'
import CalloutBox from '../components/CalloutBox.vue'
import ModalDialog from '../components/ModalDialog.vue'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'
import { useTask } from '../composables/use-task.ts'
import { formatDate } from '../format/time.ts'

const REASONS: Record<Backup['reason'], string> = {
  automatic: 'Automatic',
  manual: 'Made by you',
  migration: 'Before an upgrade',
  restore: 'Before a restore',
}

defineEmits<{ close: [] }>()
const backups = useQuery('backups.list', () => ({}), [])
const task = useTask()
const chosen = shallowRef<Backup>()

async function create(): Promise<void> {
  await request('backups.create', {})
  await backups.reload()
}

async function restore(): Promise<void> {
  if (!chosen.value) return
  await request('backups.restore', { name: chosen.value.name })
  // Every id that the page holds may now mean something else.
  history.replaceState(null, '', '#/library')
  location.reload()
}
</script>

<template>
  <ModalDialog
    title="Backups"
    description="Copies of your labels, singers and settings. They do not hold your music."
    :width="560"
    :error="task.error"
    @close="$emit('close')"
  >
    <PendingState v-if="!backups.data" :query="backups" what="the backups" />
    <p v-else-if="backups.data.length === 0" class="muted">There is no backup yet.</p>
    <div v-else class="backups" role="radiogroup" aria-label="Backups">
      <label v-for="backup in backups.data" :key="backup.name" class="menu-item">
        <input v-model="chosen" type="radio" name="backup" :value="backup" />
        <span class="grow">{{ formatDate(backup.createdAt) }}</span>
        <span class="muted">{{ REASONS[backup.reason] }}</span>
        <span class="size muted numeric">{{ (backup.bytes / 1e6).toFixed(1) }} MB</span>
      </label>
    </div>
    <CalloutBox v-if="chosen" kind="warning">
      The library goes back to how it was on {{ formatDate(chosen.createdAt) }}. Its present state
      is backed up first.
    </CalloutBox>
    <template #actions>
      <button type="button" class="button" :disabled="task.isBusy" @click="task.run(create)">
        Back up now
      </button>
      <span class="grow" />
      <button
        type="button"
        class="button primary"
        :disabled="!chosen || task.isBusy"
        @click="task.run(restore)"
      >
        Restore
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.backups {
  max-height: 330px;
  margin: 0 -10px;
  overflow-y: auto;
}

.size {
  width: 70px;
  text-align: right;
}
</style>
