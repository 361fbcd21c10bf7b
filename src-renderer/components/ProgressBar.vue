<script setup lang="ts">
defineProps<{ fraction: number; label: string }>()
</script>

<template>
  <div
    class="progress"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="Math.round(fraction * 100)"
  >
    <div :style="{ width: `${fraction * 100}%` }" />
  </div>
</template>

<style scoped>
.progress {
  height: 5px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}

.progress > div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
  transition: width 0.2s;
}
</style>
