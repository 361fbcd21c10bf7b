<script setup lang="ts">
import {
  Archive,
  AudioWaveform,
  Keyboard,
  Library,
  ListChecks,
  MicVocal,
  Network,
  Scale,
} from '@lucide/vue'
import { computed, ref, watchEffect } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import IconButton from '../components/IconButton.vue'
import { useKeys } from '../keys/store.ts'
import logo from '../logo.svg'
import SettingsPanel from './SettingsPanel.vue'

defineEmits<{ backups: [] }>()
const route = useRoute()
const keys = useKeys()
const lastSong = ref<string>()
watchEffect(() => {
  if (route.path.startsWith('/songs/')) lastSong.value = route.path
})

const places = computed(() => [
  { title: 'Library', icon: Library, to: '/library' },
  { title: 'Singers', icon: MicVocal, to: '/singers' },
  { title: 'Review', icon: ListChecks, to: '/review' },
  { title: 'Models', icon: Network, to: '/models' },
  { title: 'Compare', icon: Scale, to: '/compare' },
  ...(lastSong.value ? [{ title: 'Editor', icon: AudioWaveform, to: lastSong.value }] : []),
])
</script>

<template>
  <nav aria-label="Screens">
    <img :src="logo" alt="Descant" width="32" height="32" draggable="false" />
    <RouterLink
      v-for="{ title, icon, to } in places"
      :key="title"
      :to="to"
      :aria-current="route.path.startsWith(to) ? 'page' : undefined"
      draggable="false"
    >
      <span class="mark"><component :is="icon" /></span>
      {{ title }}
    </RouterLink>
    <span class="grow" />
    <IconButton
      :icon="Keyboard"
      label="Keys"
      :shortcut="keys.hint('showKeys')"
      @click="keys.isDialogOpen = true"
    />
    <IconButton :icon="Archive" label="Backups" @click="$emit('backups')" />
    <SettingsPanel />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  align-items: center;
  gap: 6px;
  width: 68px;
  padding: 14px 0;
  border-right: 1px solid var(--line);
  background: var(--rail);
}

img {
  margin-bottom: 12px;
}

a {
  display: grid;
  justify-items: center;
  gap: 2px;
  width: 58px;
  padding: 3px 0;
  border-radius: 8px;
  color: var(--muted);
  font-size: 11px;
  font-weight: 520;
}

.mark {
  padding: 6px 12px;
  border-radius: 9px;
  line-height: 0;
}

.mark .lucide {
  width: 19px;
  height: 19px;
}

a:hover .mark {
  background: var(--hover);
}

a[aria-current] {
  color: var(--text);
  font-weight: 640;
}

a[aria-current] .mark {
  background: var(--accent);
  color: var(--on-accent);
}
</style>
