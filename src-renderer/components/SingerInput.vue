<!-- A text field that suggests the library's singers. -->
<script setup lang="ts">
import { ref, useId } from 'vue'
import { useMatches } from '../composables/use-matches.ts'
import { useQuery } from '../composables/use-query.ts'

const MOST_SUGGESTIONS = 12

defineOptions({ inheritAttrs: false })
const name = defineModel<string>({ required: true })
const listId = useId()
const isFocused = ref(false)
const singers = useQuery('singers.list', () => (isFocused.value ? {} : null), [])
const matches = useMatches(
  () => singers.data,
  (singer) => singer.name,
  () => name.value,
)
</script>

<template>
  <input
    v-model="name"
    v-bind="$attrs"
    class="input"
    maxlength="200"
    autocomplete="off"
    spellcheck="false"
    :list="listId"
    @focus="isFocused = true"
    @blur="isFocused = false"
  />
  <datalist :id="listId">
    <option
      v-for="singer in matches?.slice(0, MOST_SUGGESTIONS)"
      :key="singer.id"
      :value="singer.name"
    />
  </datalist>
</template>
