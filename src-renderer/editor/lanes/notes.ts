import type { Lanes } from '#shared/api/songs.ts'
import type { Query } from '../../composables/use-query.ts'

/** What a lane says until its data has come. */
export function noteFor({ data, error }: Query<Lanes>): string {
  if (data) return ''
  return error ? `Not available. ${error}` : 'Working it out…'
}
