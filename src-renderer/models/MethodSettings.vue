<script setup lang="ts">
import type { MethodSetting, MethodState } from '#shared/api/models.ts'
import { request } from '../api/transport.ts'

const { method } = defineProps<{ method: MethodState }>()

const valueOf = (setting: MethodSetting): string | number =>
  setting.name in method.settingValues ? method.settingValues[setting.name] : setting.default

async function change(setting: MethodSetting, { target }: Event): Promise<void> {
  const field = target as HTMLInputElement | HTMLSelectElement
  if (!field.reportValidity()) return
  const value = setting.type === 'number' ? Number(field.value) : field.value
  const settingValues = { ...method.settingValues, [setting.name]: value }
  try {
    await request('models.configure', { kind: method.kind, name: method.name, settingValues })
  } catch (error) {
    field.value = String(valueOf(setting))
    throw error
  }
}
</script>

<template>
  <div class="card row" role="group" aria-label="Settings">
    <div class="grow">
      <strong>Settings</strong>
      <p class="muted small">They apply at once, with no retraining</p>
    </div>
    <label v-for="setting in method.settings" :key="setting.name" class="field">
      <span>{{ setting.title }}</span>
      <select
        v-if="setting.type === 'choice'"
        class="input"
        :value="valueOf(setting)"
        @change="change(setting, $event)"
      >
        <option v-for="choice in setting.choices" :key="choice">{{ choice }}</option>
      </select>
      <input
        v-else
        class="input"
        type="number"
        step="any"
        required
        :min="setting.least"
        :max="setting.most"
        :value="valueOf(setting)"
        @change="change(setting, $event)"
      />
    </label>
  </div>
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
