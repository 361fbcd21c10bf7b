<script setup lang="ts">
import { ref } from 'vue'
import SearchBox from '../components/SearchBox.vue'
import AlbumGrid from './AlbumGrid.vue'

const search = ref('')
</script>

<template>
  <div class="screen">
    <header class="screen-header">
      <h1 class="grow">Albums</h1>
      <SearchBox v-model="search" label="Search albums" />
    </header>
    <AlbumGrid :search="search" />
  </div>
</template>
