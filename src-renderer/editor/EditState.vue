<!-- Whether the last edit is stored. -->
<script setup lang="ts">
import { Check, CircleAlert, LoaderCircle } from '@lucide/vue'
import { ref, watch } from 'vue'
import { useSession } from './session.ts'

const STATES = {
  stored: { icon: Check, text: 'Stored' },
  storing: { icon: LoaderCircle, text: 'Storing' },
  failed: { icon: CircleAlert, text: 'Not stored' },
}
/** Most edits are stored sooner, and saying so first would cost a flicker and a frame. */
const SLOW_MILLISECONDS = 150

const { timeline } = useSession()
const shown = ref(timeline.state)

watch(
  () => timeline.state,
  (state, _, onCleanup) => {
    if (state !== 'storing') {
      shown.value = state
      return
    }
    const timer = setTimeout(() => (shown.value = state), SLOW_MILLISECONDS)
    onCleanup(() => clearTimeout(timer))
  },
)
</script>

<template>
  <span class="state row tight small" :class="shown" data-testid="edit-state">
    <component :is="STATES[shown].icon" /> {{ STATES[shown].text }}
  </span>
</template>

<style scoped>
.state {
  width: 84px;
  color: var(--muted);
}

.state.failed {
  color: var(--danger);
  font-weight: 600;
}
</style>
