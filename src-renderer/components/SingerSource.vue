<script setup lang="ts">
import { Sparkles, Tag, UserCheck } from '@lucide/vue'
import type { Song } from '#shared/api/songs.ts'
import { singerSource } from '../format/words.ts'

const ICONS = { user: UserCheck, tag: Tag, recognised: Sparkles }

defineProps<{ song: Song }>()
</script>

<template>
  <span v-if="song.singer" class="row tight small muted" :title="singerSource(song)">
    <component :is="ICONS[song.singer.source]" />
    <span class="clip">{{ singerSource(song) }}</span>
  </span>
</template>
