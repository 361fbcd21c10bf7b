import { shallowReactive, watch } from 'vue'
import type { LabelImport } from '#shared/api/labels.ts'
import type { SongDetail } from '#shared/api/songs.ts'
import { messageOf } from '#shared/errors.ts'
import type { Edit } from '#shared/timeline/edits.ts'
import { request, RequestError } from '../api/transport.ts'
import { serial } from '../composables/serial.ts'
import { useNotices } from '../stores/notices.ts'
import { useWorkbench } from '../stores/workbench.ts'

export interface Timeline {
  /** Only ever what the workbench has answered, so what is shown is what is stored. */
  detail: SongDetail
  /** Of the last edit. */
  state: 'stored' | 'storing' | 'failed'
  /** Why an edit was lost. It stays until it is dismissed, even if later ones succeed. */
  failure: string | undefined
  /** Counts the changes that came from elsewhere, such as a retrained model. */
  refreshes: number
  /** Runs a step after the edits before it, so that fast keys act on the timeline they will see. */
  inTurn: (step: () => unknown) => Promise<void>
  /** These resolve to whether the change was stored. */
  edit: (edit: Edit) => Promise<boolean>
  undo: () => Promise<boolean>
  redo: () => Promise<boolean>
  /** Throws, for the dialog to show. */
  importLabels: (choices: LabelImport) => Promise<void>
}

export function useTimeline(first: SongDetail): Timeline {
  const notices = useNotices()
  const { revisions } = useWorkbench()
  const songId = first.song.id
  let changeCount = 0

  const timeline: Timeline = shallowReactive<Timeline>({
    detail: first,
    state: 'stored',
    failure: undefined,
    refreshes: 0,
    inTurn: serial(),
    edit: (edit) => store(request('timeline.edit', { songId, edit })),
    undo: async () => timeline.detail.canUndo && store(request('timeline.undo', { songId })),
    redo: async () => timeline.detail.canRedo && store(request('timeline.redo', { songId })),
    importLabels: (choices) =>
      timeline.inTurn(async () => show(await request('labels.import', { songId, ...choices }))),
  })

  function show(detail: SongDetail): void {
    changeCount++
    timeline.detail = detail
    timeline.state = 'stored'
  }

  async function store(answer: Promise<SongDetail>): Promise<boolean> {
    const stateBefore = timeline.state
    timeline.state = 'storing'
    try {
      show(await answer)
      return true
    } catch (error) {
      if (error instanceof RequestError && error.reason === 'refused') {
        timeline.state = stateBefore
        notices.tell(`Nothing was changed. ${error.message}`)
      } else {
        timeline.state = 'failed'
        timeline.failure = messageOf(error)
      }
      return false
    }
  }

  async function refresh(): Promise<void> {
    const countBefore = changeCount
    const fresh = await request('songs.get', { songId })
    const isOvertaken = changeCount !== countBefore || timeline.state === 'storing'
    if (isOvertaken || JSON.stringify(fresh) === JSON.stringify(timeline.detail)) return
    timeline.detail = fresh
    timeline.refreshes++
  }

  watch(() => revisions.library, refresh)
  return timeline
}
