import type { DetectorResult, IdentifierResult } from '#shared/api/comparison.ts'
import { lengthOf } from '#shared/timeline/spans.ts'
import { formatLength, formatTime } from '../format/time.ts'

export interface MethodErrors {
  title: string
  /** `to` is the place in the editor. */
  errors: { song: string; what: string; to: string }[]
}

export function detectorErrors(results: DetectorResult[]): MethodErrors[] {
  return results.map(({ title, errors }) => ({
    title,
    errors: errors.map((error) => {
      const mistake = error.label === 'vocal' ? 'singing missed' : 'taken for singing'
      return {
        song: error.title,
        what: `${formatLength(lengthOf(error))} from ${formatTime(error.startSeconds)}, ${mistake}`,
        to: `/songs/${error.songId}?at=${error.startSeconds}&until=${error.endSeconds}&compared`,
      }
    }),
  }))
}

export function identifierErrors(results: IdentifierResult[]): MethodErrors[] {
  return results.map(({ title, errors }) => ({
    title,
    errors: errors.map((error) => ({
      song: error.title,
      what: `${error.singer}, ${error.named === null ? 'given no name' : `taken for ${error.named}`}`,
      to: `/songs/${error.songId}?compared`,
    })),
  }))
}
