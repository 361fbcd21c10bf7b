import { shallowReactive } from 'vue'
import { messageOf } from '#shared/errors.ts'
import { isCancellation } from '../api/transport.ts'

export interface Task {
  isBusy: boolean
  error: string | undefined
  run: (work: () => Promise<unknown>) => Promise<void>
}

/** Work that a button starts, one run at a time, with a failure to show beside the button. */
export function useTask(): Task {
  const task = shallowReactive<Task>({ isBusy: false, error: undefined, run })

  async function run(work: () => Promise<unknown>): Promise<void> {
    if (task.isBusy) return
    task.isBusy = true
    task.error = undefined
    try {
      await work()
    } catch (error) {
      if (!isCancellation(error)) task.error = messageOf(error)
    } finally {
      task.isBusy = false
    }
  }

  return task
}
