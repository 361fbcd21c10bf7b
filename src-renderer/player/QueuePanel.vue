<script setup lang="ts">
import { ListMusic } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import PopoverPanel from '../components/PopoverPanel.vue'
import VirtualList from '../components/VirtualList.vue'
import QueueRow from './QueueRow.vue'
import { usePlayer } from './store.ts'

const player = usePlayer()
const upcoming = computed(() => player.queue.slice(player.index + 1))
</script>

<template>
  <PopoverPanel title="Up next" side="top" :width="340">
    <template #trigger><IconButton :icon="ListMusic" label="Queue" /></template>
    <p v-if="upcoming.length === 0" class="muted">
      Nothing. Select songs in the library to add them.
    </p>
    <VirtualList
      v-else
      v-slot="{ item, index }"
      :items="upcoming"
      :row-height="42"
      label="Up next"
      style="max-height: 336px; margin: -6px"
    >
      <QueueRow :song-id="item" :place="player.index + 1 + index" />
    </VirtualList>
  </PopoverPanel>
</template>
