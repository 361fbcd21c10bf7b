<!-- A scrolling grid of covers, of which only the rows in view exist. -->
<script setup lang="ts" generic="Item">
import { computed, useTemplateRef } from 'vue'
import { useSize } from '../composables/use-size.ts'
import VirtualList from './VirtualList.vue'

const TILE_PIXELS = 164

const { items } = defineProps<{ items: readonly Item[]; label: string }>()
defineSlots<{ default(props: { item: Item }): unknown }>()
const size = useSize(useTemplateRef<HTMLElement>('frame'))

const columns = computed(() => Math.max(1, Math.floor((size.width - 24) / TILE_PIXELS)))
const rows = computed(() =>
  Array.from({ length: Math.ceil(items.length / columns.value) }, (_, row) =>
    items.slice(row * columns.value, (row + 1) * columns.value),
  ),
)
</script>

<template>
  <div ref="frame" class="screen">
    <VirtualList v-slot="{ item: row }" :items="rows" :row-height="208" :label="label">
      <div class="tiles" :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }">
        <template v-for="(item, column) in row" :key="column"><slot :item="item" /></template>
      </div>
    </VirtualList>
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  padding: 0 12px;
}

:slotted(.tile) {
  display: flex;
  flex-direction: column;
  align-items: center;
  padding: 10px;
  border-radius: 12px;
  text-align: center;
}

:slotted(.tile:hover) {
  background: var(--hover);
}

:slotted(.tile) > * {
  max-width: 100%;
}

:slotted(.tile) > strong {
  margin-top: 8px;
}
</style>
