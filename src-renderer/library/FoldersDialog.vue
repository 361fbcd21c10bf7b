<script setup lang="ts">
import { Folder } from '@lucide/vue'
import { request } from '../api/transport.ts'
import ModalDialog from '../components/ModalDialog.vue'

defineProps<{ folders: string[] }>()
const emit = defineEmits<{ close: [] }>()

async function rescan(): Promise<void> {
  emit('close')
  await request('library.rescan', {})
}
</script>

<template>
  <ModalDialog
    title="Watched folders"
    description="New songs in these appear by themselves. If you stop watching one, its songs stay."
    :width="560"
    @close="emit('close')"
    @submit="rescan"
  >
    <p v-if="folders.length === 0" class="muted">No folder is watched.</p>
    <div v-for="path in folders" :key="path" class="row">
      <Folder /> <span class="grow clip" :title="path">{{ path }}</span>
      <button type="button" class="button pill" @click="request('library.forgetFolder', { path })">
        Stop watching
      </button>
    </div>
    <template #actions><button class="button">Rescan now</button></template>
  </ModalDialog>
</template>
