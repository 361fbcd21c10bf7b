<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from '../components/ModalDialog.vue'
import SingerInput from '../components/SingerInput.vue'
import { useTask } from '../composables/use-task.ts'
import { formatCount } from '../format/words.ts'
import { setSinger } from './naming.ts'

const { songIds, current = '' } = defineProps<{ songIds: number[]; current?: string }>()
const emit = defineEmits<{ close: [] }>()
const typed = ref(current)
const task = useTask()

const submit = (name: string | null): Promise<void> =>
  task.run(async () => {
    await setSinger(songIds, name)
    emit('close')
  })
</script>

<template>
  <ModalDialog
    :title="`Set the singer of ${formatCount(songIds.length, 'song')}`"
    description="Your name wins over the tag, and teaches Descant this voice at the next retraining. The music files are not changed."
    :error="task.error"
    @close="emit('close')"
    @submit="submit(typed)"
  >
    <label class="field"><span>Singer</span><SingerInput v-model="typed" required /></label>
    <template #actions>
      <button type="button" class="button quiet" @click="submit(null)">Go back to the tag</button>
      <span class="grow" />
      <button type="button" class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="task.isBusy || !typed.trim()">Set singer</button>
    </template>
  </ModalDialog>
</template>
