<script setup lang="ts">
import type { Component } from 'vue'

const { text = '' } = defineProps<{ icon: Component; title: string; text?: string }>()
</script>

<template>
  <div class="empty">
    <div class="emblem"><component :is="icon" /></div>
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: 32px;
  text-align: center;
}

.emblem {
  display: grid;
  place-items: center;
  width: 56px;
  height: 56px;
  margin-bottom: 8px;
  border-radius: 16px;
  background: var(--accent-soft);
  color: var(--accent);
}

.emblem .lucide {
  width: 26px;
  height: 26px;
}

p {
  max-width: 440px;
  text-wrap: balance;
  overflow-wrap: anywhere;
}

.row {
  margin-top: 12px;
}
</style>
