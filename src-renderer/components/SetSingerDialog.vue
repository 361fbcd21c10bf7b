<script setup lang="ts">
import { ref } from 'vue'
import { request } from '../api/transport.ts'
import { useTask } from '../composables/use-task.ts'
import { formatCount } from '../format/words.ts'
import ModalDialog from './ModalDialog.vue'
import SingerInput from './SingerInput.vue'

const { songIds, current = '' } = defineProps<{ songIds: number[]; current?: string }>()
const emit = defineEmits<{ close: [] }>()
const typed = ref(current)
const task = useTask()

const setSinger = (name: string | null): Promise<void> =>
  task.run(async () => {
    await request('songs.setSinger', { songIds, name })
    emit('close')
  })
</script>

<template>
  <ModalDialog
    :title="`Set the singer of ${formatCount(songIds.length, 'song')}`"
    description="Your name wins over the tag, and teaches Descant this voice at the next retraining. The music files are not changed."
    :error="task.error"
    @close="emit('close')"
    @submit="setSinger(typed)"
  >
    <label class="field"><span>Singer</span><SingerInput v-model="typed" required /></label>
    <template #actions>
      <button type="button" class="button quiet" @click="setSinger(null)">
        Go back to the tag
      </button>
      <span class="grow" />
      <button type="button" class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="task.isBusy || !typed.trim()">Set singer</button>
    </template>
  </ModalDialog>
</template>
