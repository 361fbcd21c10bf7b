<script setup lang="ts">
import { Hourglass } from '@lucide/vue'
import { watch } from 'vue'
import { RouterLink } from 'vue-router'
import { usePeaks } from '../audio/use-peaks.ts'
import EmptyState from '../components/EmptyState.vue'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'
import { useWorkbench } from '../stores/workbench.ts'
import type { Opening } from './opening.ts'
import SongEditor from './SongEditor.vue'

const { songId } = defineProps<{ songId: number; opening: Opening }>()
const { revisions } = useWorkbench()
const detail = useQuery('songs.get', () => ({ songId }), [])
// Asked for beside the song, not after it, so that the waveform comes sooner.
const peaks = usePeaks(() => songId)

// Once it is open, the editor keeps its own timeline current.
watch(
  () => revisions.library,
  async () => {
    if (!detail.data?.song.analysed) await detail.reload()
    if (peaks.error) await peaks.reload()
  },
)
</script>

<template>
  <PendingState v-if="!detail.data" :query="detail" what="the song">
    <RouterLink class="button" to="/library">Back to the library</RouterLink>
  </PendingState>
  <EmptyState
    v-else-if="!detail.data.song.analysed"
    :icon="Hourglass"
    :title="`“${detail.data.song.title}” is not analysed yet`"
    text="It opens here as soon as it is."
  />
  <SongEditor
    v-else
    :key="detail.data.song.id"
    :first="detail.data"
    :peaks="peaks"
    :opening="opening"
  />
</template>
