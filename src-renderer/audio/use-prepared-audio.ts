import { watch } from 'vue'
import { mediaUrl } from '#shared/api/media.ts'
import { fetchBytes } from '../api/transport.ts'

/**
 * Has a song decoded before its turn, by asking for its first byte. A failure is left for when the
 * song is played, which will show it.
 */
export function usePreparedAudio(upcomingId: () => number | undefined): void {
  watch(
    upcomingId,
    (songId, _, onCleanup) => {
      if (songId === undefined) return
      const controller = new AbortController()
      onCleanup(() => controller.abort())
      const init = { headers: { range: 'bytes=0-0' }, signal: controller.signal }
      fetchBytes(mediaUrl.audio(songId), init).catch(() => undefined)
    },
    { immediate: true },
  )
}
