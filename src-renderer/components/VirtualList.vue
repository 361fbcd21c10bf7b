<!-- A scrolling list of rows of one height, of which only those in view exist. -->
<script setup lang="ts" generic="Item">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, useTemplateRef } from 'vue'

const { items, rowHeight } = defineProps<{
  items: readonly Item[]
  rowHeight: number
  label: string
}>()
defineSlots<{ default(props: { item: Item; index: number }): unknown }>()
const scroller = useTemplateRef<HTMLElement>('scroller')

const virtualizer = useVirtualizer(
  computed(() => ({
    count: items.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowHeight,
    overscan: 3,
  })),
)
const rows = computed(() =>
  virtualizer.value.getVirtualItems().filter(({ index }) => index < items.length),
)
</script>

<template>
  <div ref="scroller" class="scroller">
    <ul :aria-label="label" :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <li
        v-for="{ index, start } in rows"
        :key="index"
        :aria-posinset="index + 1"
        :aria-setsize="items.length"
        :style="{ top: `${start}px`, height: `${rowHeight}px` }"
      >
        <slot :item="items[index]" :index="index" />
      </li>
    </ul>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1 1 auto;
  min-height: 0;
  overflow-y: auto;
}

ul {
  position: relative;
}

li {
  position: absolute;
  inset-inline: 0;
}
</style>
