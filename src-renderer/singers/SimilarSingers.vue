<script setup lang="ts">
import { RouterLink } from 'vue-router'
import type { SingerDetail } from '#shared/api/singers.ts'
import CoverArt from '../components/CoverArt.vue'
import LikenessNote from '../components/LikenessNote.vue'

defineProps<{ detail: SingerDetail }>()
</script>

<template>
  <aside aria-label="Similar voices">
    <h2 class="eyebrow">Similar voices</h2>
    <p v-if="detail.similar.length === 0" class="muted">
      None yet. They appear when other singers have songs with singing in them.
    </p>
    <RouterLink
      v-for="like in detail.similar"
      :key="like.singer.id"
      class="menu-item"
      :to="`/singers/${like.singer.id}`"
    >
      <CoverArt :song-id="like.singer.coverSongId" :name="like.singer.name" :size="28" round />
      <span class="grow clip">{{ like.singer.name }}</span>
      <LikenessNote :likeness="like" />
    </RouterLink>
  </aside>
</template>

<style scoped>
aside {
  flex: none;
  width: 280px;
  padding: 20px 10px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
}

h2,
p {
  padding: 0 10px 8px;
}

.menu-item {
  height: 40px;
}

@media (width < 1180px) {
  aside {
    width: 220px;
  }
}
</style>
