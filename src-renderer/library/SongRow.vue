<!-- The cells of one song. The table takes the keyboard, so nothing here is a tab stop. -->
<script setup lang="ts">
import { CheckCheck, FileX, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { Song } from '#shared/api/songs.ts'
import ProgressBar from '../components/ProgressBar.vue'
import SingerSource from '../components/SingerSource.vue'
import SongCover from '../components/SongCover.vue'
import VocalSketch from '../components/VocalSketch.vue'
import { formatTime } from '../format/time.ts'
import { disagreement, formatShare } from '../format/words.ts'
import { useWorkbench } from '../stores/workbench.ts'

const { song } = defineProps<{ song: Song; isSelected: boolean }>()
defineEmits<{ play: [] }>()
const workbench = useWorkbench()
const progress = computed(() => workbench.songProgress.get(song.id))
const checked = computed(() => formatShare(song.checkedShare))
const otherArtist = computed(() => (song.artist === song.singer?.name ? null : song.artist))
</script>

<template>
  <span class="row" role="gridcell">
    <input
      type="checkbox"
      tabindex="-1"
      :checked="isSelected"
      :aria-label="`Select ${song.title}`"
      @dblclick.stop
    />
  </span>
  <span class="title row" role="gridcell">
    <SongCover :song="song" tabindex="-1" @play="$emit('play')" />
    <span class="grow">
      <strong class="clip" :title="song.file">
        <a
          v-if="song.analysed"
          class="link"
          tabindex="-1"
          :href="`#/songs/${song.id}`"
          @click.stop
          >{{ song.title }}</a
        >
        <template v-else>{{ song.title }}</template>
      </strong>
      <span v-if="otherArtist" class="clip small muted">{{ otherArtist }}</span>
    </span>
    <span v-if="song.missing" class="badge warning"><FileX /> Missing</span>
  </span>
  <span role="gridcell">
    <template v-if="song.singer">
      <span class="clip">
        <a class="link" tabindex="-1" :href="`#/singers/${song.singer.id}`" @click.stop>{{
          song.singer.name
        }}</a>
      </span>
      <span v-if="song.voiceDisagrees" class="row tight small warning" :title="disagreement(song)">
        <TriangleAlert />
        <span class="clip"
          >{{ song.singer.source === 'tag' ? 'Tagged' : 'Named' }}, voice disagrees</span
        >
      </span>
      <SingerSource v-else :song="song" />
    </template>
    <span v-else-if="song.analysed" class="clip muted">
      {{ song.vocalShare > 0 ? 'Unknown singer' : 'Instrumental' }}
    </span>
  </span>
  <span class="clip muted" role="gridcell">{{ song.album }}</span>
  <span class="row" role="gridcell">
    <template v-if="song.analysed">
      <VocalSketch :sketch="song.vocalSketch" />
      <span class="share numeric muted">{{ formatShare(song.vocalShare) }}</span>
    </template>
    <span v-else-if="progress === undefined" class="muted">Waiting</span>
    <template v-else>
      <ProgressBar class="grow" :fraction="progress" :label="`Analysing ${song.title}`" />
      <span class="muted small">Analysing</span>
    </template>
  </span>
  <span
    class="end row tight numeric"
    :class="checked === '100%' ? 'good' : 'muted'"
    role="gridcell"
  >
    <CheckCheck v-if="checked === '100%'" /> {{ song.analysed ? checked : '' }}
  </span>
  <span class="end row numeric muted" role="gridcell">
    {{ song.analysed ? formatTime(song.durationSeconds) : '' }}
  </span>
</template>

<style scoped>
.title {
  gap: 10px;
}

.share {
  flex: none;
  width: 36px;
  text-align: right;
}

.end {
  justify-content: flex-end;
}
</style>
