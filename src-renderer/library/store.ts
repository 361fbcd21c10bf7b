import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { Album, SingerRef, SongQuery } from '#shared/api/songs.ts'

export type Filter = SongQuery['filters'][number]
export type Sort = SongQuery['sort']

/** What the song list shows. It outlives the screen, so the editor can step through the list. */
export const useLibrary = defineStore('library', () => {
  const search = ref('')
  const filters = ref<Filter[]>([])
  const sort = ref<Sort>('title')
  const descending = ref(false)
  const singer = ref<SingerRef>()
  const album = ref<Album>()
  const scrollPixels = ref(0)

  const query = computed<SongQuery>(() => ({
    search: search.value,
    filters: filters.value,
    sort: sort.value,
    descending: descending.value,
    singerId: singer.value?.id,
    albumKey: album.value?.key,
  }))

  function show(scope: { singer?: SingerRef; album?: Album } = {}): void {
    singer.value = scope.singer
    album.value = scope.album
    search.value = ''
    filters.value = []
    scrollPixels.value = 0
  }

  function toggleFilter(filter: Filter): void {
    const others = filters.value.filter((each) => each !== filter)
    filters.value = filters.value.includes(filter) ? others : [...others, filter]
  }

  function sortBy(column: Sort): void {
    descending.value = sort.value === column && !descending.value
    sort.value = column
  }

  return {
    search,
    filters,
    sort,
    descending,
    singer,
    album,
    scrollPixels,
    query,
    show,
    toggleFilter,
    sortBy,
  }
})
