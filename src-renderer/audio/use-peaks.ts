import { onScopeDispose, shallowReactive, watch } from 'vue'
import { mediaUrl } from '#shared/api/media.ts'
import { messageOf } from '#shared/errors.ts'
import { fetchBytes } from '../api/transport.ts'

export interface Peaks {
  /** From 0 to 1, scaled so that the loudest is 1. */
  values: Float32Array | undefined
  error: string | undefined
  reload: () => Promise<void>
}

function scaled(bytes: Uint8Array): Float32Array {
  const values = new Float32Array(bytes.length)
  let loudest = 1
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > loudest) loudest = bytes[i]
  for (let i = 0; i < bytes.length; i++) values[i] = bytes[i] / loudest
  return values
}

export function usePeaks(songId: () => number): Peaks {
  const peaks = shallowReactive<Peaks>({ values: undefined, error: undefined, reload })
  let running: AbortController | undefined

  async function reload(): Promise<void> {
    running?.abort()
    const { signal } = (running = new AbortController())
    peaks.values = peaks.error = undefined
    try {
      peaks.values = scaled(await fetchBytes(mediaUrl.peaks(songId()), { signal }))
    } catch (error) {
      if (!signal.aborted) peaks.error = messageOf(error)
    }
  }

  watch(songId, reload, { immediate: true })
  onScopeDispose(() => running?.abort())
  return peaks
}
