<script setup lang="ts">
import { CheckCheck, ChevronDown, ChevronLeft, ChevronUp, Download, Upload } from '@lucide/vue'
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import CoverArt from '../components/CoverArt.vue'
import ProgressBar from '../components/ProgressBar.vue'
import { formatShare } from '../format/words.ts'
import { useLabelFiles } from '../labels/store.ts'
import ActionButton from './ActionButton.vue'
import EditState from './EditState.vue'
import { useSession } from './session.ts'
import SimilarSongs from './SimilarSongs.vue'
import SongSinger from './SongSinger.vue'

defineEmits<{ import: [] }>()
const { timeline } = useSession()
const labelFiles = useLabelFiles()
const song = computed(() => timeline.detail.song)
const checked = computed(() => formatShare(song.value.checkedShare))
</script>

<template>
  <header class="row">
    <RouterLink class="button icon quiet" to="/library" aria-label="Back to the library">
      <ChevronLeft />
    </RouterLink>
    <CoverArt :song-id="song.hasCover ? song.id : null" :name="song.title" :size="38" />
    <div class="names grow">
      <h1 class="clip" :title="song.file">{{ song.title }}</h1>
      <SongSinger :song="song" />
    </div>
    <EditState />
    <div class="checked small">
      <span class="numeric" :class="checked === '100%' ? 'good' : 'muted'"
        >{{ checked }} checked</span
      >
      <ProgressBar :fraction="song.checkedShare" label="Checked" />
    </div>
    <ActionButton action="confirmSong" :icon="CheckCheck" :disabled="checked === '100%'" />
    <span class="divider" />
    <SimilarSongs :song-id="song.id" />
    <button class="button quiet" title="Import labels" @click="$emit('import')">
      <Upload /> <span class="when-wide">Import</span>
    </button>
    <button class="button quiet" title="Export labels" @click="labelFiles.startExport([song.id])">
      <Download /> <span class="when-wide">Export</span>
    </button>
    <span class="divider" />
    <ActionButton action="previousSong" :icon="ChevronUp" />
    <ActionButton action="nextSong" :icon="ChevronDown" />
  </header>
</template>

<style scoped>
header {
  flex: none;
  gap: 4px;
  height: 58px;
  padding: 0 10px;
}

.names {
  padding-left: 7px;
}

h1 {
  font-size: 16px;
  line-height: 1.3;
}

.checked {
  display: grid;
  gap: 2px;
  width: 96px;
  margin-right: 4px;
}
</style>
