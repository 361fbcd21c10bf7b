<script setup lang="ts">
import { Check, CheckCheck, ChevronDown, ChevronLeft, ChevronUp, CircleAlert } from '@lucide/vue'
import { Download, LoaderCircle, Upload } from '@lucide/vue'
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import CoverArt from '../components/CoverArt.vue'
import ProgressBar from '../components/ProgressBar.vue'
import { formatShare } from '../format/words.ts'
import { useLabelFiles } from '../labels/store.ts'
import ActionButton from './ActionButton.vue'
import { useSession } from './session.ts'
import SimilarSongs from './SimilarSongs.vue'
import SongSinger from './SongSinger.vue'

const STATES = {
  stored: { icon: Check, text: 'Stored' },
  storing: { icon: LoaderCircle, text: 'Storing' },
  failed: { icon: CircleAlert, text: 'Not stored' },
}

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
    <span class="state row tight small" :class="timeline.state" data-testid="edit-state">
      <component :is="STATES[timeline.state].icon" /> {{ STATES[timeline.state].text }}
    </span>
    <div class="checked small">
      <span class="numeric" :class="checked === '100%' ? 'good' : 'muted'"
        >{{ checked }} checked</span
      >
      <ProgressBar :fraction="song.checkedShare" label="Checked" />
    </div>
    <ActionButton action="confirmSong" :icon="CheckCheck" :disabled="checked === '100%'" />
    <span class="divider" />
    <SimilarSongs :song-id="song.id" />
    <button class="button quiet" @click="$emit('import')"><Upload /> Import</button>
    <button class="button quiet" @click="labelFiles.startExport([song.id])">
      <Download /> Export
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

.state {
  width: 84px;
  color: var(--muted);
}

.state.failed {
  color: var(--danger);
  font-weight: 600;
}

.checked {
  display: grid;
  gap: 2px;
  width: 96px;
  margin-right: 4px;
}
</style>
