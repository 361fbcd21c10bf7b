import type { Singer } from '#shared/api/singers.ts'
import { formatCount } from '../format/words.ts'

export function describeSongs({ songCount, recognisedCount }: Singer): string {
  const songs = formatCount(songCount, 'song')
  return recognisedCount > 0 ? `${songs}, ${recognisedCount} recognised` : songs
}
