<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import type { Song } from '#shared/api/songs.ts'
import { disagreement } from '../format/words.ts'

defineProps<{ song: Song }>()
</script>

<template>
  <span v-if="song.voiceDisagrees" class="badge warning" :title="disagreement(song)">
    <TriangleAlert /> Voice disagrees
  </span>
</template>
