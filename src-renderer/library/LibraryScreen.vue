<script setup lang="ts">
import { computed } from 'vue'
import { RouterView } from 'vue-router'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'
import LibraryNotices from './LibraryNotices.vue'
import LibrarySidebar from './LibrarySidebar.vue'
import WelcomeView from './WelcomeView.vue'

const overview = useQuery('library.overview', () => ({}))
const isEmpty = computed(() => overview.data?.songCount === 0)
</script>

<template>
  <PendingState v-if="!overview.data" :query="overview" what="the library" />
  <div v-else class="library">
    <LibrarySidebar v-if="!isEmpty || overview.data.folders.length > 0" :overview="overview.data" />
    <div class="screen">
      <WelcomeView v-if="isEmpty" />
      <RouterView v-else />
      <LibraryNotices :overview="overview.data" />
    </div>
  </div>
</template>

<style scoped>
.library {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
