<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue'

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert }

const { kind = 'info' } = defineProps<{ kind?: keyof typeof ICONS }>()
</script>

<template>
  <div class="callout row" :class="`is-${kind}`" :role="kind === 'error' ? 'alert' : undefined">
    <component :is="ICONS[kind]" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.callout {
  flex: none;
  padding: 7px 12px;
  border-radius: var(--radius);
  background: var(--hover);
  overflow-wrap: anywhere;
}

.is-warning {
  background: var(--warning-soft);
  color: var(--warning);
}

.is-error {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
