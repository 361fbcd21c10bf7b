<!-- A song's cover, or a tile with the name's initial where there is none. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { mediaUrl } from '#shared/api/media.ts'
import { hueOf } from '../format/words.ts'

const { songId, name } = defineProps<{
  songId: number | null
  name: string
  size: number
  round?: boolean
}>()
const brokenId = ref<number | null>(null)
const initial = computed(() => /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? '♪')
</script>

<template>
  <span
    class="cover"
    :class="{ round }"
    :style="{ '--size': `${size}px`, '--hue': hueOf(name) }"
    :data-initial="initial"
    aria-hidden="true"
  >
    <img
      v-if="songId !== null && songId !== brokenId"
      :key="songId"
      :src="mediaUrl.cover(songId)"
      alt=""
      loading="lazy"
      decoding="async"
      fetchpriority="low"
      draggable="false"
      @error="brokenId = songId"
    />
  </span>
</template>

<style scoped>
.cover {
  position: relative;
  display: grid;
  flex: none;
  place-items: center;
  width: var(--size);
  height: var(--size);
  overflow: hidden;
  border-radius: max(5px, var(--size) / 14);
  background: oklch(var(--tint-lightness) 0.07 var(--hue));
  color: color-mix(in oklch, var(--text) 60%, oklch(0.6 0.2 var(--hue)));
  font-size: calc(var(--size) * 0.42);
  font-weight: 600;
}

.cover::before {
  content: attr(data-initial);
}

.round {
  border-radius: 50%;
}

img {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  object-fit: cover;
}
</style>
