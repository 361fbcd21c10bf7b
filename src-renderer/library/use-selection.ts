import { shallowReactive, watch } from 'vue'
import type { SongQuery } from '#shared/api/songs.ts'
import { request } from '../api/transport.ts'
import { useWorkbench } from '../stores/workbench.ts'

export interface SongSelection {
  ids: ReadonlySet<number>
  only: (songId: number) => void
  toggle: (songId: number) => void
  /** Selects everything from the song last chosen to this one. */
  extendTo: (songId: number) => Promise<void>
  all: () => Promise<void>
  clear: () => void
}

/** The selected songs, always among those listed, so that no action reaches songs out of sight. */
export function useSelection(query: () => SongQuery): SongSelection {
  let anchorId: number | undefined
  const { revisions } = useWorkbench()

  /** An answer to a query that has changed meanwhile selects nothing. */
  async function selectAmongListed(choose: (listed: number[]) => number[]): Promise<void> {
    const asked = query()
    const { songIds } = await request('songs.ids', asked)
    if (asked === query()) selection.ids = new Set(choose(songIds))
  }

  const selection: SongSelection = shallowReactive<SongSelection>({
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
    extendTo: (songId) =>
      selectAmongListed((ids) => {
        const ends = [ids.indexOf((anchorId ??= songId)), ids.indexOf(songId)].filter((i) => i >= 0)
        return ids.slice(Math.min(...ends), Math.max(...ends) + 1)
      }),
    all: () => selectAmongListed((ids) => ids),
    clear() {
      selection.ids = new Set()
      anchorId = undefined
    },
  })

  watch(query, selection.clear)
  // A song can leave the list by itself, as a named one leaves "Unknown singer".
  watch(
    () => revisions.library,
    async () => {
      if (selection.ids.size > 0)
        await selectAmongListed((ids) => ids.filter((id) => selection.ids.has(id)))
    },
  )
  return selection
}
