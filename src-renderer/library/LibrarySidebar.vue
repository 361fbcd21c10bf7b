<script setup lang="ts">
import { Disc3, Folder, Music } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import type { Output } from '#shared/api/requests.ts'
import type { SingerRef } from '#shared/api/songs.ts'
import CoverArt from '../components/CoverArt.vue'
import PendingState from '../components/PendingState.vue'
import VirtualList from '../components/VirtualList.vue'
import { useQuery } from '../composables/use-query.ts'
import FoldersDialog from './FoldersDialog.vue'
import { useLibrary } from './store.ts'

defineProps<{ overview: Output<'library.overview'> }>()
const route = useRoute()
const router = useRouter()
const library = useLibrary()
const singers = useQuery('singers.list', () => ({}))
const isFoldersOpen = ref(false)
const showsAlbums = computed(() => route.path === '/library/albums')

async function show(singer?: SingerRef): Promise<void> {
  library.show({ singer })
  await router.push('/library')
}

// The singer on show may have been renamed, or merged away.
watch(
  () => singers.data,
  (all) => (library.singer &&= all?.find(({ id }) => id === library.singer?.id)),
)
</script>

<template>
  <nav aria-label="Library">
    <button
      class="menu-item"
      :aria-current="!showsAlbums && !library.singer && !library.album"
      @click="show()"
    >
      <Music /> <span class="grow">All songs</span>
      <span class="muted numeric small">{{ overview.songCount.toLocaleString('en') }}</span>
    </button>
    <button class="menu-item" :aria-current="showsAlbums" @click="router.push('/library/albums')">
      <Disc3 /> Albums
    </button>
    <button class="menu-item" @click="isFoldersOpen = true">
      <Folder /> <span class="grow">Folders</span>
      <span class="muted numeric small">{{ overview.folders.length }}</span>
    </button>
    <h2 class="eyebrow">Singers</h2>
    <PendingState v-if="!singers.data" :query="singers" what="singers" />
    <p v-else-if="singers.data.length === 0" class="muted">No song has a singer yet.</p>
    <VirtualList v-else v-slot="{ item }" :items="singers.data" :row-height="32" label="Singers">
      <button
        class="menu-item"
        :aria-current="!showsAlbums && library.singer?.id === item.id"
        @click="show(item)"
      >
        <CoverArt :song-id="item.coverSongId" :name="item.name" :size="20" round />
        <span class="grow clip" :title="item.name">{{ item.name }}</span>
        <span class="muted numeric small">{{ item.songCount }}</span>
      </button>
    </VirtualList>
    <FoldersDialog
      v-if="isFoldersOpen"
      :folders="overview.folders"
      @close="isFoldersOpen = false"
    />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 2px;
  width: 208px;
  padding: 15px 8px 0;
  border-right: 1px solid var(--line);
}

h2 {
  padding: 16px 10px 4px;
}

p {
  padding: 0 10px;
}

@media (width < 1180px) {
  nav {
    width: 176px;
  }
}
</style>
