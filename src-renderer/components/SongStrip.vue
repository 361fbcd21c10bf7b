<!-- A song as a thin line, with an outline over it that is `length` wide and 10 tall. -->
<script setup lang="ts">
defineProps<{ outline: string; length: number }>()
</script>

<template>
  <svg :viewBox="`0 0 ${length || 1} 10`" preserveAspectRatio="none" aria-hidden="true">
    <rect y="4.3" width="100%" height="1.4" fill="var(--instrumental)" opacity="0.6" />
    <path :d="outline" fill="var(--vocal)" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  min-width: 0;
  height: 12px;
}
</style>
