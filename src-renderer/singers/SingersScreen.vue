<script setup lang="ts">
import { MicVocal, Users } from '@lucide/vue'
import { ref } from 'vue'
import { RouterLink } from 'vue-router'
import CoverArt from '../components/CoverArt.vue'
import EmptyState from '../components/EmptyState.vue'
import PendingState from '../components/PendingState.vue'
import SearchBox from '../components/SearchBox.vue'
import TileGrid from '../components/TileGrid.vue'
import { useMatches } from '../composables/use-matches.ts'
import { useQuery } from '../composables/use-query.ts'
import { formatCount } from '../format/words.ts'
import { describeSongs } from './words.ts'

const singers = useQuery('singers.list', () => ({}))
const search = ref('')
const shown = useMatches(
  () => singers.data,
  ({ name }) => name,
  () => search.value,
)
</script>

<template>
  <div class="screen">
    <header class="screen-header">
      <h1>Singers</h1>
      <span class="grow subtitle">
        {{ shown && formatCount(shown.length, 'singer') }}
      </span>
      <SearchBox v-model="search" label="Search singers" />
      <RouterLink class="button" to="/singers/unnamed"><Users /> Unnamed voices</RouterLink>
    </header>
    <PendingState v-if="!shown" :query="singers" what="singers" />
    <EmptyState
      v-else-if="shown.length === 0"
      :icon="MicVocal"
      :title="search ? 'No singer matches' : 'No singers yet'"
      text="Singers come from your songs’ artist tags, and from the names that you give."
    />
    <TileGrid v-else v-slot="{ item }" :items="shown" label="Singers">
      <RouterLink class="tile" :to="`/singers/${item.id}`">
        <CoverArt :song-id="item.coverSongId" :name="item.name" :size="124" round />
        <strong class="clip" :title="item.name">{{ item.name }}</strong>
        <span class="clip muted small">{{ describeSongs(item) }}</span>
      </RouterLink>
    </TileGrid>
  </div>
</template>
