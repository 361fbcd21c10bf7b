import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import { joinLines, onOneLine } from './syntax/lines.ts'

export interface PlaylistSong {
  file: string
  title: string
  singer: string | null
  durationSeconds: number | null
}

/** Extended M3U, to be saved as UTF-8. */
export function formatPlaylist(songs: readonly PlaylistSong[]): string {
  return joinLines([
    '#EXTM3U',
    ...songs.flatMap(({ file, title, singer, durationSeconds }) => [
      `#EXTINF:${Math.round(durationSeconds ?? -1)},${onOneLine(singer ? `${singer} - ${title}` : title)}`,
      locationOf(file),
    ]),
  ])
}

function locationOf(file: string): string {
  // Only an address can hold a line break.
  if (onOneLine(file) !== file) {
    return isAbsolute(file)
      ? pathToFileURL(file).href
      : file.split('/').map(encodeURIComponent).join('/')
  }
  return file.startsWith('#') ? `./${file}` : file
}
