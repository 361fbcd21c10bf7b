<script setup lang="ts">
import { RouterLink } from 'vue-router'
import LikenessNote from '../components/LikenessNote.vue'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'

const { songId } = defineProps<{ songId: number }>()
const similar = useQuery('songs.similar', () => ({ songId }), [])
</script>

<template>
  <PendingState v-if="!similar.data" :query="similar" what="similar voices" />
  <p v-else-if="similar.data.length === 0" class="muted">
    None. Both songs need enough singing for their voices to be compared.
  </p>
  <div v-else class="songs">
    <RouterLink
      v-for="like in similar.data"
      :key="like.song.id"
      class="menu-item"
      :to="`/songs/${like.song.id}`"
    >
      <span class="grow">
        <strong class="clip">{{ like.song.title }}</strong>
        <span class="clip muted small">{{ like.song.singer?.name ?? 'Unknown singer' }}</span>
      </span>
      <LikenessNote :likeness="like" />
    </RouterLink>
  </div>
</template>

<style scoped>
.songs {
  max-height: 420px;
  margin: -6px -10px;
  overflow-y: auto;
}

.menu-item {
  height: 42px;
}
</style>
