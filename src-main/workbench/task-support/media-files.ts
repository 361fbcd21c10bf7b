/** The names under which a song's audio, peaks and spectrogram are cached. */
import type { Stem } from '#shared/api/media.ts'
import { SEPARATORS } from '../../methods/table.ts'

export type MediaKind = Stem | 'peaks' | 'spectrogram'

const stemFile = (stem: Stem) => (hash: string) => ({
  cache: 'playback' as const,
  name: `${hash}.${stem}-${SEPARATORS[0].revision()}.wav`,
})

/** Where each kind is cached. */
export const MEDIA_FILES: Record<
  MediaKind,
  (hash: string) => { cache: 'analysis' | 'playback'; name: string }
> = {
  mix: (hash) => ({ cache: 'playback', name: `${hash}.wav` }),
  voice: stemFile('voice'),
  music: stemFile('music'),
  peaks: (hash) => ({ cache: 'analysis', name: `${hash}.peaks` }),
  spectrogram: (hash) => ({ cache: 'playback', name: `${hash}.spectrogram` }),
}
