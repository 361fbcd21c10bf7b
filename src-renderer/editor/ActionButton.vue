<!-- The button for a key's action: an icon alone, or with text and the key. -->
<script setup lang="ts">
import type { Component } from 'vue'
import IconButton from '../components/IconButton.vue'
import { ACTIONS } from '../keys/actions.ts'
import KeyHint from '../keys/KeyHint.vue'
import { useKeys } from '../keys/store.ts'
import { useSession } from './session.ts'
import type { Actions } from './use-actions.ts'

const { text = '' } = defineProps<{
  action: keyof Actions
  icon: Component
  text?: string
  /** In a narrow window, the icon is enough. */
  isMinor?: boolean
}>()
const { actions } = useSession()
const keys = useKeys()
</script>

<template>
  <button v-if="text" class="button" :title="ACTIONS[action].title" @click="actions[action]()">
    <component :is="icon" />
    <span class="words row" :class="{ 'when-wide': isMinor }"
      >{{ text }} <KeyHint :action="action"
    /></span>
  </button>
  <IconButton
    v-else
    :icon="icon"
    :label="ACTIONS[action].title"
    :shortcut="keys.hint(action)"
    @click="actions[action]()"
  />
</template>

<style scoped>
.words {
  gap: inherit;
}
</style>
