import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { usePreferences } from '../stores/preferences.ts'
import { bindingsWith, rebind, type ActionName } from './actions.ts'
import { formatChord } from './chords.ts'

const IS_MAC = navigator.userAgent.includes('Mac')

export const useKeys = defineStore('keys', () => {
  const preferences = usePreferences()
  const isDialogOpen = ref(false)
  const bindings = computed(() => bindingsWith(preferences.values.keys))

  const shown = (name: ActionName): string[] =>
    bindings.value[name].map((chord) => formatChord(chord, IS_MAC))

  return {
    isDialogOpen,
    bindings,
    shown,
    /** The key to show beside an action's button; empty if it has none. */
    hint: (name: ActionName): string => shown(name).at(0) ?? '',
    assign: (name: ActionName, chord: string) =>
      preferences.change({ keys: rebind(preferences.values.keys, name, chord) }),
    reset: () => preferences.change({ keys: {} }),
  }
})
