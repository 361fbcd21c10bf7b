<script setup lang="ts">
import { Users } from '@lucide/vue'
import PopoverPanel from '../components/PopoverPanel.vue'
import SimilarSongList from './SimilarSongList.vue'

defineProps<{ songId: number }>()
</script>

<template>
  <PopoverPanel title="Songs with a similar voice" :width="380">
    <template #trigger>
      <button class="button quiet" title="Similar voices">
        <Users /> <span class="when-wide">Similar voices</span>
      </button>
    </template>
    <SimilarSongList :song-id="songId" />
  </PopoverPanel>
</template>
