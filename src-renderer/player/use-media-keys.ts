import { onScopeDispose, watch } from 'vue'
import { usePlayer } from './store.ts'

/** Hands the player to the system's media keys, while the calling component lives. */
export function useMediaKeys(): void {
  const player = usePlayer()
  const { mediaSession } = navigator
  const handlers: [MediaSessionAction, MediaSessionActionHandler][] = [
    ['nexttrack', () => void player.next()],
    ['previoustrack', () => void player.previous()],
    ['seekto', ({ seekTime = 0 }) => void player.seek(seekTime)],
    ['stop', player.close],
  ]
  for (const [action, handler] of handlers) mediaSession.setActionHandler(action, handler)

  // Play and pause reach the audio element by themselves, which knows nothing of parts.
  watch(
    () => player.playback.isPlaying,
    async (isPlaying) => {
      if (isPlaying && player.parts && !player.playback.span)
        await player.seek(player.playback.now())
    },
  )
  watch(
    () => player.detail?.song,
    (song) => {
      mediaSession.metadata = new MediaMetadata({
        title: song?.title,
        artist: song?.singer?.name ?? song?.artist ?? '',
        album: song?.album ?? '',
      })
    },
    { immediate: true },
  )
  onScopeDispose(() => {
    mediaSession.metadata = null
    for (const [action] of handlers) mediaSession.setActionHandler(action, null)
  })
}
