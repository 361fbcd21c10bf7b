<script setup lang="ts">
import { Check, Search } from '@lucide/vue'
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import CalloutBox from '../components/CalloutBox.vue'
import EmptyState from '../components/EmptyState.vue'
import PendingState from '../components/PendingState.vue'
import SearchBox from '../components/SearchBox.vue'
import { formatCount } from '../format/words.ts'
import AddMenu from './AddMenu.vue'
import SelectionBar from './SelectionBar.vue'
import SongTable from './SongTable.vue'
import { useLibrary, type Filter } from './store.ts'
import { useSelection } from './use-selection.ts'
import { useSongPages } from './use-song-pages.ts'

const FILTERS: Record<Filter, string> = {
  unchecked: 'Unchecked',
  instrumental: 'Instrumental',
  duets: 'Duets',
  'unknown-singer': 'Unknown singer',
  disagrees: 'Voice disagrees',
  missing: 'Missing',
}

const library = useLibrary()
const pages = useSongPages(() => library.query)
const selection = useSelection(() => library.query)
const title = computed(() => library.album?.title ?? library.singer?.name ?? 'All songs')
</script>

<template>
  <div class="screen">
    <header class="screen-header">
      <h1 class="clip">{{ title }}</h1>
      <span class="count muted numeric" role="status">
        {{ pages.total === undefined ? '' : formatCount(pages.total, 'song') }}
      </span>
      <RouterLink v-if="library.singer" class="button pill" :to="`/singers/${library.singer.id}`">
        Singer’s page
      </RouterLink>
      <span class="grow" />
      <SearchBox v-model="library.search" label="Search songs" />
      <AddMenu />
    </header>
    <SelectionBar v-if="selection.ids.size > 0" class="bar" :selection="selection" />
    <div v-else class="bar row" role="group" aria-label="Filters">
      <button
        v-for="(name, filter) in FILTERS"
        :key="filter"
        class="button pill"
        :aria-pressed="library.filters.includes(filter)"
        @click="library.toggleFilter(filter)"
      >
        <Check v-if="library.filters.includes(filter)" /> {{ name }}
      </button>
    </div>
    <PendingState v-if="pages.total === undefined" :query="pages" what="songs" />
    <EmptyState
      v-else-if="pages.total === 0"
      :icon="Search"
      title="No song matches"
      text="Try fewer words, or fewer filters."
    >
      <button class="button" @click="library.show()">Show all songs</button>
    </EmptyState>
    <SongTable v-else :pages="pages" :selection="selection" />
    <CalloutBox v-if="pages.error && pages.total !== undefined" kind="error">
      This list may be out of date. {{ pages.error }}
      <template #actions>
        <button class="button pill" @click="pages.reload">Try again</button>
      </template>
    </CalloutBox>
  </div>
</template>

<style scoped>
.count {
  flex: none;
  padding-top: 4px;
}

.bar {
  flex: none;
  gap: 6px;
  height: 34px;
  margin: -4px 20px 6px;
}
</style>
