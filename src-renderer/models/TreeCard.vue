<script setup lang="ts">
import type { Input } from '#shared/api/requests.ts'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'
import TreeDiagram from './TreeDiagram.vue'

const { version } = defineProps<{ version: Input<'models.tree'>; title: string }>()
const tree = useQuery('models.tree', () => version, [])
</script>

<template>
  <div v-if="tree.data !== null" class="card stack" role="group" aria-label="Decision tree">
    <div>
      <h3>{{ title }}: the decision tree</h3>
      <p class="muted small">
        Each question leads up for yes and down for no. Thicker lines carried more of the training
        audio. Choose a question to open or close it.
      </p>
    </div>
    <TreeDiagram v-if="tree.data" :tree="tree.data" />
    <PendingState v-else :query="tree" what="the tree" />
  </div>
</template>
