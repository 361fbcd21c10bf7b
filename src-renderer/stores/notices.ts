import { defineStore } from 'pinia'
import { ref } from 'vue'
import { messageOf } from '#shared/errors.ts'
import { isCancellation } from '../api/transport.ts'

export interface Notice {
  id: number
  kind: 'info' | 'error'
  text: string
}

const INFO_MILLISECONDS = 5000
const MOST_SHOWN = 4

export const useNotices = defineStore('notices', () => {
  const notices = ref<Notice[]>([])
  let lastId = 0

  function show(kind: Notice['kind'], text: string): number {
    const others = notices.value.filter((notice) => notice.text !== text)
    if (others.length >= MOST_SHOWN) {
      // An error is pushed out only when there is nothing else to push out.
      const oldestInfo = others.findIndex((notice) => notice.kind === 'info')
      others.splice(Math.max(0, oldestInfo), 1)
    }
    notices.value = [...others, { id: ++lastId, kind, text }]
    return lastId
  }

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id)
  }

  function tell(text: string): void {
    const id = show('info', text)
    setTimeout(() => dismiss(id), INFO_MILLISECONDS)
  }

  /** An error stays until it is dismissed. */
  function fail(error: unknown): void {
    if (isCancellation(error)) return
    console.error(error)
    show('error', messageOf(error))
  }

  return { notices, tell, fail, dismiss }
})
