<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import { useQuery } from '../composables/use-query.ts'
import { usePlayer } from './store.ts'

const { songId } = defineProps<{ songId: number; place: number }>()
const player = usePlayer()
const detail = useQuery('songs.get', () => ({ songId }), [])
const title = computed(() => detail.data?.song.title ?? detail.error ?? '…')
</script>

<template>
  <div class="row tight">
    <button class="menu-item grow" style="height: 40px" @click="player.playAt(place)">
      <span class="grow">
        <strong class="clip">{{ title }}</strong>
        <span class="clip muted small">{{ detail.data?.song.singer?.name }}</span>
      </span>
    </button>
    <IconButton
      :icon="X"
      :label="`Take ${title} out of the queue`"
      @click="player.removeAt(place)"
    />
  </div>
</template>
