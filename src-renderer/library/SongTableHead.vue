<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { computed } from 'vue'
import { useLibrary, type Sort } from './store.ts'
import type { SongSelection } from './use-selection.ts'

const COLUMNS: [Sort, string][] = [
  ['title', 'Title'],
  ['singer', 'Singer'],
  ['album', 'Album'],
  ['vocal', 'Vocal'],
  ['checked', 'Checked'],
  ['duration', 'Time'],
]

const { selection, total } = defineProps<{ selection: SongSelection; total: number }>()
const library = useLibrary()
const isAllSelected = computed(() => selection.ids.size >= total)
const order = computed(() => (library.descending ? 'descending' : 'ascending'))
</script>

<template>
  <div class="head" role="row" aria-rowindex="1">
    <span class="row" role="columnheader">
      <input
        type="checkbox"
        aria-label="Select all"
        :checked="isAllSelected"
        :indeterminate="selection.ids.size > 0 && !isAllSelected"
        @change="isAllSelected ? selection.clear() : selection.all()"
      />
      <span class="visually-hidden">Selected</span>
    </span>
    <span
      v-for="[column, title] in COLUMNS"
      :key="column"
      role="columnheader"
      :aria-sort="library.sort === column ? order : undefined"
    >
      <button class="row tight small" :class="column" @click="library.sortBy(column)">
        {{ title }}
        <component :is="library.descending ? ArrowDown : ArrowUp" v-if="library.sort === column" />
      </button>
    </span>
  </div>
</template>

<style scoped>
.head {
  position: sticky;
  top: 0;
  z-index: 1;
  height: 32px;
  background: var(--surface);
}

button {
  width: 100%;
  height: 30px;
  color: var(--muted);
  font-weight: 580;
}

button:hover,
[aria-sort] button {
  color: var(--text);
}

.checked,
.duration {
  justify-content: flex-end;
}
</style>
