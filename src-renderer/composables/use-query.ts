import { onScopeDispose, shallowReactive, watch } from 'vue'
import type { Input, Output, RequestName } from '#shared/api/requests.ts'
import { messageOf } from '#shared/errors.ts'
import { request } from '../api/transport.ts'
import { useWorkbench, type Topic } from '../stores/workbench.ts'

export interface Query<Data> {
  /** Undefined until the first answer for the present input. Stays while it is reloaded. */
  data: Data | undefined
  error: string | undefined
  reload: () => Promise<void>
}

/** A request's answer, kept current as its input and the topics change. A null input waits. */
export function useQuery<Name extends RequestName>(
  name: Name,
  input: () => Input<Name> | null,
  topics: Topic[] = ['library'],
): Query<Output<Name>> {
  const { revisions } = useWorkbench()
  const query = shallowReactive<Query<Output<Name>>>({ data: undefined, error: undefined, reload })
  let running: AbortController | undefined
  let isStale = false

  async function reload(): Promise<void> {
    running?.abort()
    running = undefined
    isStale = false
    const asked = input()
    if (asked === null) return
    const { signal } = (running = new AbortController())
    try {
      query.data = await request(name, asked, signal)
      query.error = undefined
    } catch (error) {
      if (signal.aborted) return
      query.error = messageOf(error)
    }
    running = undefined
    if (isStale as boolean) await reload()
  }

  watch(
    () => JSON.stringify(input()),
    async () => {
      query.data = query.error = undefined
      await reload()
    },
    { immediate: true },
  )
  // Restarting at every change would never let a slow request finish.
  watch(
    topics.map((topic) => () => revisions[topic]),
    async () => {
      if (running) isStale = true
      else await reload()
    },
  )
  onScopeDispose(() => running?.abort())
  return query
}
