<!-- How a method's boundaries are drawn: they differ in shape and line as well as in colour. -->
<script setup lang="ts">
import type { ChangeMethod } from './view-store.ts'

defineProps<{ method: ChangeMethod }>()
</script>

<template>
  <svg
    width="10"
    height="16"
    :style="{ color: `var(--${method})`, flex: 'none' }"
    aria-hidden="true"
  >
    <path
      v-if="method === 'bic'"
      d="M1 0h8L5 6zM5 0v16"
      fill="currentColor"
      stroke="currentColor"
    />
    <g v-else fill="currentColor">
      <circle cx="5" cy="12.5" r="3.5" />
      <path d="M5 0v10" stroke="currentColor" stroke-dasharray="2.5 2" />
    </g>
  </svg>
</template>
