import type { LabelFormat } from '#shared/api/labels.ts'
import type { Reading, Tier } from './document.ts'
import type { XmlElement } from './syntax/xml.ts'

/** A decoded file with `\n` line ends, already parsed where it is XML or JSON. */
export interface Source {
  text: string
  xml?: XmlElement
  json?: unknown
}

/** What a writer is given. Each tier's entries are sorted by start. */
export interface Sheet {
  audioName: string
  durationSeconds: number
  tiers: Tier[]
}

export interface Codec extends LabelFormat {
  aliases: string[]
  /** A format without tiers is given exactly one. */
  holdsTiers: boolean
  /** Whether a duet is written as one label for each singer. */
  splitsSingers?: boolean
  /** Whether labels with empty text are left out. */
  needsText?: boolean
  /** Undefined for a file of another format. Plain tables share one reader instead. */
  read?: (source: Source) => Reading | undefined
  write: (sheet: Sheet) => string
}
