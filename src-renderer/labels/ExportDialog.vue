<script setup lang="ts">
import { computed, ref } from 'vue'
import { saveText } from '../api/files.ts'
import { request } from '../api/transport.ts'
import ChoiceSwitch from '../components/ChoiceSwitch.vue'
import ModalDialog from '../components/ModalDialog.vue'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'
import { useTask } from '../composables/use-task.ts'
import { formatCount } from '../format/words.ts'
import { usePaths } from '../stores/paths.ts'
import { useLabelFiles } from './store.ts'

const KINDS = { labels: 'Label files', clips: 'Vocal clips' }

const { songIds } = defineProps<{ songIds: number[] | null }>()
const labelFiles = useLabelFiles()
const paths = usePaths()
const info = useQuery('app.info', () => ({}), [])
const task = useTask()
const kind = ref<keyof typeof KINDS>('labels')

const format = computed({
  get: () => labelFiles.lastFormat ?? info.data?.labelFormats[0].name ?? '',
  set: (name) => (labelFiles.lastFormat = name),
})
const subject = computed(() =>
  songIds ? formatCount(songIds.length, 'song') : 'the whole library',
)
const isOneFile = computed(() => kind.value === 'labels' && songIds?.length === 1)

function close(): void {
  labelFiles.exporting = undefined
}

async function exportToFolder(): Promise<void> {
  const folder = await paths.chooseFolder()
  if (!folder) return
  const what = { songIds: songIds ?? undefined, folder }
  const writing =
    kind.value === 'clips'
      ? request('labels.exportClips', what)
      : request('labels.export', { ...what, format: format.value })
  const { fileCount, problems } = await writing
  close()
  labelFiles.conclude(`Exported ${formatCount(fileCount, 'file')}.`, problems)
}

async function submit(): Promise<void> {
  if (!songIds || !isOneFile.value) return exportToFolder()
  saveText(await request('labels.text', { songId: songIds[0], format: format.value }))
  close()
}
</script>

<template>
  <ModalDialog
    :title="`Export ${subject}`"
    description="Your labels where you have set them, and the model’s elsewhere."
    :width="520"
    :error="task.error"
    @close="close"
    @submit="task.run(submit)"
  >
    <ChoiceSwitch v-model="kind" label="What to export" :titles="KINDS" />
    <p v-if="kind === 'clips'" class="choices muted">
      Each vocal segment becomes a WAV file. A manifest lists every clip’s song, times and singers.
    </p>
    <div v-else-if="info.data" class="choices formats" role="radiogroup" aria-label="Format">
      <label v-for="each in info.data.labelFormats" :key="each.name" class="menu-item">
        <input v-model="format" type="radio" name="format" :value="each.name" />
        <span class="grow clip">{{ each.title }}</span>
        <span class="muted small">{{ each.extension }}</span>
      </label>
    </div>
    <PendingState v-else :query="info" what="the formats" />
    <template #actions>
      <span v-if="task.isBusy" class="grow muted" role="status">Exporting…</span>
      <button type="button" class="button" @click="close">Close</button>
      <button class="button primary" :disabled="task.isBusy || !info.data">
        {{ isOneFile ? 'Save file' : 'Export to a folder…' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  min-height: 150px;
}

.formats {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-content: start;
}
</style>
