import { onScopeDispose, shallowReactive } from 'vue'
import { messageOf } from '#shared/errors.ts'
import { isCancellation } from '../api/transport.ts'
import { useNotices } from '../stores/notices.ts'

export interface Task {
  isBusy: boolean
  error: string | undefined
  run: (work: () => Promise<unknown>) => Promise<void>
}

/**
 * Work that a button starts, one run at a time, with a failure to show beside the button. If the
 * button has gone by then, the failure becomes a notice.
 */
export function useTask(): Task {
  const task = shallowReactive<Task>({ isBusy: false, error: undefined, run })
  const notices = useNotices()
  let isGone = false
  onScopeDispose(() => (isGone = true))

  async function run(work: () => Promise<unknown>): Promise<void> {
    if (task.isBusy) return
    task.isBusy = true
    task.error = undefined
    try {
      await work()
    } catch (error) {
      if (isGone) notices.fail(error)
      else if (!isCancellation(error)) task.error = messageOf(error)
    } finally {
      task.isBusy = false
    }
  }

  return task
}
