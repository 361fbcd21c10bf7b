<!-- A row that starts with a song's cover and title. -->
<script setup lang="ts">
import { RouterLink } from 'vue-router'
import type { Song } from '#shared/api/songs.ts'
import SongCover from '../components/SongCover.vue'

const { atSeconds = 0 } = defineProps<{ song: Song; subtitle: string | null; atSeconds?: number }>()
defineEmits<{ play: [] }>()
</script>

<template>
  <div class="line row">
    <SongCover :song="song" @play="$emit('play')" />
    <div class="grow">
      <strong class="clip">
        <RouterLink
          class="link"
          :to="{ path: `/songs/${song.id}`, query: atSeconds ? { at: atSeconds } : {} }"
        >
          {{ song.title }}
        </RouterLink>
      </strong>
      <span class="clip muted small">{{ song.missing ? 'The file is missing' : subtitle }}</span>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.line {
  gap: 12px;
  height: 100%;
  padding: 0 20px;
  border-top: 1px solid var(--line);
}

.line:hover {
  background: var(--hover);
}
</style>
