<script setup lang="ts">
import { ref } from 'vue'
import type { SingerRef } from '#shared/api/songs.ts'
import { request } from '../api/transport.ts'
import ModalDialog from '../components/ModalDialog.vue'
import { useTask } from '../composables/use-task.ts'

const { singer } = defineProps<{ singer: SingerRef }>()
const emit = defineEmits<{ close: [] }>()
const name = ref(singer.name)
const task = useTask()

async function rename(): Promise<void> {
  await request('singers.rename', { singerId: singer.id, name: name.value })
  emit('close')
}
</script>

<template>
  <ModalDialog
    :title="`Rename ${singer.name}`"
    description="The name changes in every song and label. The music files are not changed."
    :error="task.error"
    @close="emit('close')"
    @submit="task.run(rename)"
  >
    <label class="field"
      ><span>Name</span><input v-model="name" class="input" maxlength="200"
    /></label>
    <template #actions>
      <button type="button" class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="task.isBusy || !name.trim()">Rename</button>
    </template>
  </ModalDialog>
</template>
