<!-- A menu under the button in its slot. -->
<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuItem, DropdownMenuPortal } from 'reka-ui'
import { DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import type { Component } from 'vue'

defineProps<{ items: { label: string; icon: Component; run: () => unknown }[] }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="floating" style="padding: 5px" align="end" :side-offset="5">
        <DropdownMenuItem
          v-for="item in items"
          :key="item.label"
          class="menu-item"
          @select="item.run()"
        >
          <component :is="item.icon" class="muted" /> {{ item.label }}
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
