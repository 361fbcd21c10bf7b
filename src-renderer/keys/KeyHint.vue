<script setup lang="ts">
import type { ActionName } from './actions.ts'
import { useKeys } from './store.ts'

defineProps<{ action: ActionName }>()
const keys = useKeys()
</script>

<template>
  <kbd v-if="keys.hint(action)" aria-hidden="true">{{ keys.hint(action) }}</kbd>
</template>
