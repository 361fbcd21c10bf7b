import { joinNames } from './segment-text.ts'
import { joinRows, textCell } from './syntax/csv.ts'

/** A vocal segment that was saved as an audio file of its own. */
export interface Clip {
  clipFile: string
  audioFile: string
  startSeconds: number
  endSeconds: number
  singers: readonly string[]
  source: 'model' | 'user'
}

/** CSV with one row for each clip. Times are seconds in the song. */
export function formatClipManifest(clips: readonly Clip[]): string {
  return joinRows([
    ['clip', 'audio', 'start', 'end', 'singers', 'source'],
    ...clips.map((clip) => [
      textCell(clip.clipFile),
      textCell(clip.audioFile),
      clip.startSeconds.toFixed(3),
      clip.endSeconds.toFixed(3),
      textCell(joinNames(clip.singers)),
      clip.source,
    ]),
  ])
}
