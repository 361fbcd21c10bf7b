<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'

const { side = 'bottom', width = 320 } = defineProps<{
  title: string
  side?: 'top' | 'right' | 'bottom'
  width?: number
}>()
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger as-child><slot name="trigger" /></PopoverTrigger>
    <PopoverPortal>
      <PopoverContent
        class="floating stack"
        :style="{ width: `${width}px`, padding: '14px' }"
        :side="side"
        align="end"
        :side-offset="6"
        :collision-padding="8"
      >
        <h2 class="eyebrow">{{ title }}</h2>
        <slot />
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>
