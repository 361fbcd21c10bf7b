<!-- What stands in for data that has not arrived: that it is loading, or why it failed. -->
<script setup lang="ts">
import { CircleAlert, LoaderCircle } from '@lucide/vue'
import EmptyState from './EmptyState.vue'

defineProps<{ query: { error: string | undefined; reload: () => unknown }; what: string }>()
</script>

<template>
  <EmptyState
    v-if="query.error"
    role="alert"
    :icon="CircleAlert"
    :title="`Could not load ${what}`"
    :text="query.error"
  >
    <button class="button" @click="query.reload()">Try again</button>
    <slot />
  </EmptyState>
  <div v-else class="loading row muted" role="status">
    <LoaderCircle class="spin" /> Loading {{ what }}…
  </div>
</template>

<style scoped>
.loading {
  flex: 1;
  justify-content: center;
  padding: 24px;
  /* Most answers come at once, and a spinner would only flicker. */
  animation: appear 0s 0.2s backwards;
}
</style>
