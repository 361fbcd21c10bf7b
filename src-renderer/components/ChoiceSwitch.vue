<!-- One choice among a few, all in view. -->
<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'

defineProps<{ label: string; titles: Record<Value, string> }>()
const chosen = defineModel<Value>({ required: true })
const group = useId()
</script>

<template>
  <div class="switch" role="radiogroup" :aria-label="label">
    <label v-for="(title, value) in titles" :key="value">
      <input v-model="chosen" type="radio" :name="group" :value="value" />
      {{ title }}
    </label>
  </div>
</template>

<style scoped>
.switch {
  display: inline-flex;
  flex: none;
  padding: 2px;
  border-radius: 8px;
  background: var(--hover);
}

label {
  position: relative;
  flex: auto;
  padding: 4px 11px;
  border-radius: 6px;
  color: var(--muted);
  font-weight: 520;
  text-align: center;
  white-space: nowrap;
}

label:has(:checked) {
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--line-strong);
  color: var(--text);
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}
</style>
