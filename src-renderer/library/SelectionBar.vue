<script setup lang="ts">
import { Download, ListPlus, MicVocal, Play, Trash, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import { request } from '../api/transport.ts'
import IconButton from '../components/IconButton.vue'
import ModalDialog from '../components/ModalDialog.vue'
import { useTask } from '../composables/use-task.ts'
import { formatCount } from '../format/words.ts'
import { useLabelFiles } from '../labels/store.ts'
import { usePlayer } from '../player/store.ts'
import SetSingerDialog from '../singers/SetSingerDialog.vue'
import type { SongSelection } from './use-selection.ts'

const { selection } = defineProps<{ selection: SongSelection }>()
const player = usePlayer()
const labelFiles = useLabelFiles()
const removal = useTask()
const dialog = ref<'singer' | 'remove'>()
const songIds = computed(() => [...selection.ids])
const counted = computed(() => formatCount(selection.ids.size, 'song'))

async function remove(): Promise<void> {
  await request('songs.remove', { songIds: songIds.value })
  player.forget(selection.ids)
  selection.clear()
}
</script>

<template>
  <div class="selection row" role="group" aria-label="Selected songs">
    <strong class="grow clip">{{ counted }} selected</strong>
    <button class="button quiet" @click="player.start(songIds)"><Play /> Play</button>
    <button class="button quiet" @click="player.enqueue(songIds)"><ListPlus /> Add to queue</button>
    <button class="button quiet" @click="dialog = 'singer'"><MicVocal /> Set singer</button>
    <button class="button quiet" @click="labelFiles.startExport(songIds)">
      <Download /> Export
    </button>
    <button class="button quiet" @click="dialog = 'remove'"><Trash /> Remove</button>
    <IconButton :icon="X" label="Clear the selection" @click="selection.clear" />
    <SetSingerDialog v-if="dialog === 'singer'" :song-ids="songIds" @close="dialog = undefined" />
    <ModalDialog
      v-if="dialog === 'remove'"
      :title="`Remove ${counted} from the library?`"
      description="The files stay on your disk, and a rescan will not bring them back. Adding a file by name does."
      :error="removal.error"
      @close="dialog = undefined"
      @submit="removal.run(remove)"
    >
      <template #actions>
        <button type="button" class="button" @click="dialog = undefined">Cancel</button>
        <button class="button danger" :disabled="removal.isBusy">Remove</button>
      </template>
    </ModalDialog>
  </div>
</template>

<style scoped>
.selection {
  padding: 0 2px 0 12px;
  border-radius: 9px;
  background: var(--accent-soft);
}
</style>
