import { counted } from '#shared/text.ts'
import type { Segment } from '#shared/timeline/segment.ts'
import { byStart } from '#shared/timeline/spans.ts'
import type { Codec } from './codec.ts'
import { hasText, lastEndSeconds, type LabelDocument, type Tier } from './document.ts'
import { findCodec } from './format-table.ts'
import { chooseTier, describeTier } from './import/choose-tier.ts'
import { listed } from './problem.ts'
import { toEntries } from './segment-text.ts'

export interface SongTimeline {
  audioName: string
  durationSeconds: number
  segments: readonly Segment[]
}

/** A song's segments as a label file that reads back as the same segments. */
export function formatTimeline(formatName: string, song: SongTimeline): string {
  const codec = findCodec(formatName)
  const entries = toEntries(song.segments.toSorted(byStart), codec.splitsSingers ?? false)
  return codec.write({
    audioName: song.audioName,
    durationSeconds: Math.max(song.durationSeconds, lastEndSeconds(entries)),
    tiers: [{ name: 'singing', entries }],
  })
}

/** A file in another format, with its texts and overlaps as they are, sorted by start. */
export function convertLabels(document: LabelDocument, formatName: string, tier?: string): string {
  const codec = findCodec(formatName)
  const tiers = tiersToWrite(document, codec, tier).map((each) => ({
    ...each,
    entries: each.entries.toSorted(byStart),
  }))
  return codec.write({
    audioName: tiers[0].recording ?? '',
    durationSeconds: lastEndSeconds(tiers.flatMap(({ entries }) => entries)),
    tiers,
  })
}

/** What `convertLabels` skips or assumes for the same arguments, the reading's notices included. */
export function conversionNotices(
  document: LabelDocument,
  formatName: string,
  tier?: string,
): string[] {
  const { tiers } = document
  const codec = findCodec(formatName)
  const written = tiersToWrite(document, codec, tier)
  const dropsLabels = codec.needsText && !written[0].isPadded
  const emptyCount = dropsLabels ? written[0].entries.filter((entry) => !hasText(entry)).length : 0
  const notices = [...document.notices]
  if (emptyCount > 0) notices.push(`Left out ${counted(emptyCount, 'label')} without text.`)

  // Choosing a tier leaves the others out on purpose, unless they have the same name.
  const isLeftOut = (each: Tier) =>
    each !== written[0] && each.entries.length > 0 && (tier === undefined || each.name === tier)
  const left = tiers.flatMap((each, i) => (isLeftOut(each) ? describeTier(each, i) : []))
  if (written.length > 1 || left.length === 0) return notices
  const chosen = describeTier(written[0], tiers.indexOf(written[0]))
  return [
    ...notices,
    `Wrote tier ${chosen} and left out ${counted(left.length, 'tier')}: ${listed(left)}.`,
  ]
}

function tiersToWrite(document: LabelDocument, codec: Codec, tier?: string): Tier[] {
  if (tier === undefined && codec.holdsTiers) return document.tiers
  return [document.tiers[chooseTier(document, tier)]]
}
