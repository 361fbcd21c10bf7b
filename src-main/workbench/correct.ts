/** The user's edits. Each is committed before it is answered. */
import type { SongDetail } from '#shared/api/songs.ts'
import type { Segment, UserLayer } from '#shared/timeline/segment.ts'
import type { Context } from './context.ts'
import { songDetail, summarise } from './timelines.ts'

function commit(context: Context, songId: number, write: () => void): SongDetail {
  const { library } = context
  context.analysedSong(songId)
  library.transaction(() => {
    write()
    summarise(library, songId)
    library.recognitions.markDue(songId)
    library.settings.noteUserWork()
  })
  context.libraryChanged([songId])
  return songDetail(library, songId)
}

/** One undo step. */
export function changeUserLayer(
  context: Context,
  songId: number,
  change: (user: UserLayer, model: Segment[]) => UserLayer,
): SongDetail {
  const { userLayers, modelLayers } = context.library
  return commit(context, songId, () => {
    const before = userLayers.get(songId)
    userLayers.change(songId, before, change(before, modelLayers.get(songId)))
  })
}

export function undo(context: Context, songId: number): SongDetail {
  return commit(context, songId, () => context.library.userLayers.undo(songId))
}

export function redo(context: Context, songId: number): SongDetail {
  return commit(context, songId, () => context.library.userLayers.redo(songId))
}
