import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watchEffect } from 'vue'
import type { Preferences } from '#shared/api/requests.ts'
import { request } from '../api/transport.ts'

export const usePreferences = defineStore('preferences', () => {
  const values = shallowRef<Preferences>({ theme: 'system', keys: {}, hiddenLanes: [], volume: 1 })
  const loading = request('preferences.get', {}).then((stored) => (values.value = stored))

  const darkSystem = matchMedia('(prefers-color-scheme: dark)')
  const isSystemDark = ref(darkSystem.matches)
  darkSystem.addEventListener('change', ({ matches }) => (isSystemDark.value = matches))

  const theme = computed(() => {
    if (values.value.theme !== 'system') return values.value.theme
    return isSystemDark.value ? 'dark' : 'light'
  })
  // At once, because canvases read the theme's colours when they next draw.
  watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' })

  async function change(changes: Partial<Preferences>): Promise<void> {
    await loading
    values.value = { ...values.value, ...changes }
    await request('preferences.set', values.value)
  }

  return { values, theme, change }
})
