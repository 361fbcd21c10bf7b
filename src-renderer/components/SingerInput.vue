<!-- A text field that suggests the library's singers. -->
<script setup lang="ts">
import { computed, ref, useId } from 'vue'
import { searchKey } from '#shared/text.ts'
import { useQuery } from '../composables/use-query.ts'

const MOST_SUGGESTIONS = 12

defineOptions({ inheritAttrs: false })
const name = defineModel<string>({ required: true })
const listId = useId()
const isFocused = ref(false)
const singers = useQuery('singers.list', () => (isFocused.value ? {} : null), [])

const suggestions = computed(() => {
  const typed = searchKey(name.value)
  const matches = singers.data?.filter((singer) => searchKey(singer.name).includes(typed))
  return matches?.slice(0, MOST_SUGGESTIONS)
})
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
    <option v-for="singer in suggestions" :key="singer.id" :value="singer.name" />
  </datalist>
</template>
