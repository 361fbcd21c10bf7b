<script setup lang="ts">
import type { Component } from 'vue'

const { shortcut = '' } = defineProps<{ icon: Component; label: string; shortcut?: string }>()
</script>

<template>
  <button
    type="button"
    class="button icon quiet"
    :aria-label="label"
    :title="shortcut ? `${label} (${shortcut})` : label"
  >
    <component :is="icon" />
  </button>
</template>
