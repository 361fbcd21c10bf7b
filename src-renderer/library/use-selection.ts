import { shallowReactive, watch } from 'vue'
import type { SongQuery } from '#shared/api/songs.ts'
import { request } from '../api/transport.ts'

export interface SongSelection {
  ids: ReadonlySet<number>
  only: (songId: number) => void
  toggle: (songId: number) => void
  /** Selects everything from the song last chosen to this one. */
  extendTo: (songId: number) => Promise<void>
  all: () => Promise<void>
  clear: () => void
}

/** The selected songs. A new query clears it, so that no action reaches songs out of sight. */
export function useSelection(query: () => SongQuery): SongSelection {
  let anchorId: number | undefined
  const listed = async (): Promise<number[]> => (await request('songs.ids', query())).songIds

  const selection = shallowReactive<SongSelection>({
    ids: new Set(),
    only(songId) {
      selection.ids = new Set([(anchorId = songId)])
    },
    toggle(songId) {
      const ids = new Set(selection.ids)
      if (!ids.delete(songId)) ids.add(songId)
      selection.ids = ids
      anchorId = songId
    },
    async extendTo(songId) {
      const ids = await listed()
      const ends = [ids.indexOf((anchorId ??= songId)), ids.indexOf(songId)].filter((i) => i >= 0)
      selection.ids = new Set(ids.slice(Math.min(...ends), Math.max(...ends) + 1))
    },
    async all() {
      selection.ids = new Set(await listed())
    },
    clear() {
      selection.ids = new Set()
      anchorId = undefined
    },
  })

  watch(query, selection.clear)
  return selection
}
