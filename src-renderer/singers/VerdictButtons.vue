<!-- Says whether a singer really sings a song. -->
<script setup lang="ts">
import { Check, X } from '@lucide/vue'
import type { SingerRef, Song } from '#shared/api/songs.ts'
import { useNotices } from '../stores/notices.ts'
import { rejectSinger, setSinger } from './naming.ts'

const { song, singer } = defineProps<{ song: Song; singer: SingerRef; canAccept: boolean }>()
const notices = useNotices()

async function reject(): Promise<void> {
  const outcome = `Noted: ${singer.name} does not sing “${song.title}”.`
  await rejectSinger(song.id, singer.id)
  notices.tell(outcome)
}
</script>

<template>
  <button
    v-if="canAccept"
    class="button pill"
    :title="`Yes, this is ${singer.name}`"
    @click="setSinger([song.id], singer.name)"
  >
    <Check /> Accept
  </button>
  <button class="button pill" :title="`This is not ${singer.name}`" @click="reject">
    <X /> Reject
  </button>
</template>
