<script setup lang="ts">
import { Disc3 } from '@lucide/vue'
import { useRouter } from 'vue-router'
import type { Album } from '#shared/api/songs.ts'
import CoverArt from '../components/CoverArt.vue'
import EmptyState from '../components/EmptyState.vue'
import PendingState from '../components/PendingState.vue'
import TileGrid from '../components/TileGrid.vue'
import { useMatches } from '../composables/use-matches.ts'
import { useQuery } from '../composables/use-query.ts'
import { formatCount } from '../format/words.ts'
import { useLibrary } from './store.ts'

const { singerId = null, search = '' } = defineProps<{
  singerId?: number | null
  search?: string
}>()
const router = useRouter()
const library = useLibrary()
const albums = useQuery('albums.list', () => ({ singerId: singerId ?? undefined }))
const shown = useMatches(
  () => albums.data,
  ({ title, artist }) => `${title} ${artist ?? ''}`,
  () => search,
)

async function open(album: Album): Promise<void> {
  library.show({ album })
  await router.push('/library')
}
</script>

<template>
  <PendingState v-if="!shown" :query="albums" what="albums" />
  <EmptyState
    v-else-if="shown.length === 0"
    :icon="Disc3"
    :title="search ? 'No album matches' : 'No albums'"
    text="Albums come from the songs’ tags."
  />
  <TileGrid v-else v-slot="{ item }" :items="shown" label="Albums">
    <button class="tile" @click="open(item)">
      <CoverArt :song-id="item.coverSongId" :name="item.title" :size="132" />
      <strong class="clip" :title="item.title">{{ item.title }}</strong>
      <span class="clip muted small">
        {{ item.artist ?? 'Various' }} · {{ formatCount(item.songCount, 'song') }}
      </span>
    </button>
  </TileGrid>
</template>
