<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { ref } from 'vue'
import { RouterLink } from 'vue-router'
import VirtualList from '../components/VirtualList.vue'
import type { MethodErrors } from './errors.ts'

defineProps<{ title: string; methods: MethodErrors[] }>()
const shown = ref(0)
</script>

<template>
  <section class="card" :aria-label="title">
    <div class="heading row">
      <h3 class="grow">{{ title }}</h3>
      <select v-model="shown" class="input" :aria-label="`${title} of`">
        <option v-for="(method, index) in methods" :key="index" :value="index">
          {{ method.title }}
        </option>
      </select>
    </div>
    <p v-if="methods[shown].errors.length === 0" class="muted">None.</p>
    <VirtualList
      v-else
      v-slot="{ item }"
      :items="methods[shown].errors"
      :row-height="30"
      :label="title"
    >
      <RouterLink class="menu-item" :to="item.to" title="Open it in the editor">
        <span class="grow clip">{{ item.song }}</span>
        <span class="clip muted numeric">{{ item.what }}</span>
        <ChevronRight class="muted" />
      </RouterLink>
    </VirtualList>
  </section>
</template>

<style scoped>
.card {
  padding: 10px 6px;
}

.heading,
p {
  padding: 0 10px 4px;
}

.scroller {
  max-height: 135px;
}
</style>
