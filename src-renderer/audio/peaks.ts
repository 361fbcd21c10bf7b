import { PEAKS_PER_SECOND } from '#shared/api/media.ts'

/** The largest peak in a stretch of time. A stretch shorter than a step still has one. */
export function loudestBetween(
  peaks: Float32Array,
  startSeconds: number,
  endSeconds: number,
): number {
  const first = Math.floor(startSeconds * PEAKS_PER_SECOND)
  const end = Math.min(peaks.length, Math.max(first + 1, Math.floor(endSeconds * PEAKS_PER_SECOND)))
  let loudest = 0
  for (let i = first; i < end; i++) if (peaks[i] > loudest) loudest = peaks[i]
  return loudest
}
