import { basename } from 'node:path'
import type { Segment } from '#shared/timeline/segment.ts'
import { formatTimeline } from '../../label-formats/index.ts'

/** A whole file's timeline, in a label format. */
export function labelText(format: string, file: string, segments: Segment[]): string {
  const durationSeconds = segments[segments.length - 1].endSeconds
  return formatTimeline(format, { audioName: basename(file), durationSeconds, segments })
}
