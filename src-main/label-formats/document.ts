import type { LabelFormat } from '#shared/api/labels.ts'
import type { Span } from '#shared/timeline/segment.ts'

/** One label as its file has it. A point ends where it starts. */
export interface Entry extends Span {
  text: string
  /** The last line of a file of start times: it lasts to the end of the song. */
  isOpenEnded?: boolean
}

/** A track, layer or annotation. Its entries are in the file's order and may overlap. */
export interface Tier {
  name: string
  entries: Entry[]
  /** The audio that the tier belongs to, in formats that hold several recordings. */
  recording?: string
  /** Whether the tool pads the time between labels with empty intervals, as Praat does. */
  isPadded?: boolean
}

export interface Reading {
  tiers: Tier[]
  /** Everything that was skipped or assumed. */
  notices: string[]
}

export interface LabelDocument extends Reading {
  fileName: string
  format: LabelFormat
}

export function isPoint({ startSeconds, endSeconds }: Span): boolean {
  return startSeconds === endSeconds
}

export function hasText({ text }: Entry): boolean {
  return text.trim() !== ''
}

export function lastEndSeconds(spans: readonly Span[]): number {
  return spans.reduce((last, span) => Math.max(last, span.endSeconds), 0)
}
