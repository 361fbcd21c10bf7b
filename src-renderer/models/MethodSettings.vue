<script setup lang="ts">
import { ref, watch } from 'vue'
import type { MethodState } from '#shared/api/models.ts'
import { orSay, request } from '../api/transport.ts'

const { method } = defineProps<{ method: MethodState }>()
/** Its own copy, because the method is reloaded at every change in the library, even mid-word. */
const values = ref({ ...method.settingValues })

function showStored(): void {
  values.value = { ...method.settingValues }
}

async function store({ currentTarget }: Event): Promise<void> {
  if (!(currentTarget as HTMLFormElement).reportValidity()) return
  const input = { kind: method.kind, name: method.name, settingValues: values.value }
  try {
    await orSay('The setting was not changed.', request('models.configure', input))
  } catch (error) {
    showStored()
    throw error
  }
}

watch(() => JSON.stringify(method.settingValues), showStored)
</script>

<template>
  <form class="card row" role="group" aria-label="Settings" @change="store" @submit.prevent>
    <div class="grow">
      <strong>Settings</strong>
      <p class="muted small">They apply at once, with no retraining</p>
    </div>
    <label v-for="setting in method.settings" :key="setting.name" class="field">
      <span>{{ setting.title }}</span>
      <select v-if="setting.type === 'choice'" v-model="values[setting.name]" class="input">
        <option v-for="choice in setting.choices" :key="choice">{{ choice }}</option>
      </select>
      <input
        v-else
        v-model.number="values[setting.name]"
        class="input"
        type="number"
        step="any"
        required
        :min="setting.least"
        :max="setting.most"
      />
    </label>
  </form>
</template>

<style scoped>
.card {
  gap: 14px;
  padding-block: 12px;
}

.field {
  min-width: 130px;
}
</style>
