<script setup lang="ts">
import { computed } from 'vue'
import type { MethodState } from '#shared/api/models.ts'
import MethodCard from './MethodCard.vue'
import { keyOf, KIND_TITLES } from './words.ts'

const { methods } = defineProps<{ methods: MethodState[]; chosen: MethodState }>()
defineEmits<{ choose: [method: MethodState] }>()

const isProminent = (method: MethodState): boolean => method.trainedByDefault || method.inUse
const kinds = computed(() =>
  Array.from(
    Map.groupBy(methods, ({ kind }) => kind),
    ([kind, all]) => ({
      title: KIND_TITLES[kind],
      prominent: all.filter(isProminent),
      others: all.filter((method) => !isProminent(method)),
    }),
  ),
)
</script>

<template>
  <nav aria-label="Methods">
    <section v-for="{ title, prominent, others } in kinds" :key="title" :aria-label="title">
      <h2 class="eyebrow">{{ title }}</h2>
      <MethodCard
        v-for="method in prominent"
        :key="keyOf(method)"
        :method="method"
        :aria-current="method === chosen"
        @click="$emit('choose', method)"
      />
      <details v-if="others.length > 0">
        <summary class="muted">More from the papers ({{ others.length }})</summary>
        <MethodCard
          v-for="method in others"
          :key="keyOf(method)"
          :method="method"
          :aria-current="method === chosen"
          @click="$emit('choose', method)"
        />
      </details>
    </section>
  </nav>
</template>

<style scoped>
nav {
  padding: 0 14px 14px 20px;
}

h2 {
  padding-top: 16px;
}

summary {
  margin-top: 6px;
  padding: 4px 2px;
  cursor: pointer;
}
</style>
