import type { ImportPreview } from '#shared/api/labels.ts'
import { DescantError } from '#shared/errors.ts'
import { counted } from '#shared/text.ts'
import { roundSeconds, type Segment } from '#shared/timeline/segment.ts'
import { byStart, subtract, totalSeconds } from '#shared/timeline/spans.ts'
import { lastEndSeconds, type LabelDocument, type Tier } from '../document.ts'
import { listed, quoted } from '../problem.ts'
import { chooseTier, describeTier, isOfRecording } from './choose-tier.ts'
import { MOST_SINGERS } from './chorus.ts'
import { flatten, type Flattened, type Stretch } from './flatten.ts'
import { guessNotices, interpretTier, withChoices, type ChosenMeaning } from './meanings.ts'
import { placeInSong } from './place.ts'

export interface ImportOptions {
  audioName: string
  durationSeconds: number
  /** An index from 0, or as text a name or a number from 1. By default the likeliest tier. */
  tier?: number | string
  meanings?: readonly ChosenMeaning[]
  shiftSeconds?: number
}

/** The segments are sorted, inside the song and free of overlaps. They may leave gaps, or be none. */
export type ImportPlan = ImportPreview & { segments: Segment[] }

/** Labels that run this many times past the song's end are not in seconds. */
const WRONG_UNIT_RATIO = 50

/** What importing a file would do to a song. */
export function planImport(document: LabelDocument, options: ImportOptions): ImportPlan {
  const { audioName, meanings = [], shiftSeconds = 0 } = options
  const songSeconds = roundSeconds(options.durationSeconds)
  const index = chooseTier(document, options.tier, audioName)
  const tier = document.tiers[index]
  if (shiftSeconds === 0) checkUnit(document, tier, songSeconds)

  const texts = withChoices(interpretTier(tier), meanings)
  const byText = new Map(texts.map((each) => [each.text, each]))
  const placed = placeInSong(tier.entries, songSeconds, shiftSeconds)
  const labels = placed.entries.flatMap(({ startSeconds, endSeconds, text }): Stretch[] => {
    const meaning = byText.get(text)
    if (!meaning || meaning.isPadding) return []
    return [{ startSeconds, endSeconds, label: meaning.label, singers: meaning.singers }]
  })
  const flat = flatten(labels)
  const labelled = flat.stretches.filter((each): each is Segment => each.label !== 'ignore')

  const listsOnlySinging =
    labelled.length > 0 && !texts.some(({ label }) => label === 'instrumental')
  const song: Segment = {
    startSeconds: 0,
    endSeconds: songSeconds,
    label: 'instrumental',
    singers: [],
  }
  const rest = listsOnlySinging ? subtract([song], flat.stretches) : []
  const segments = [...labelled, ...rest].sort(byStart)
  return {
    formatTitle: document.format.title,
    tiers: document.tiers.map(({ name, entries }) => ({ name, count: entries.length })),
    tier: index,
    texts: texts.map(({ text, count, label, singers, known }) => ({
      text,
      count,
      label,
      singers,
      known,
    })),
    notices: [
      ...document.notices,
      ...tierNotices(document, tier, options),
      ...guessNotices(texts),
      ...placed.notices,
      ...overlapNotices(flat),
      ...coverageNotices(segments, rest, songSeconds),
    ],
    segments,
  }
}

/** Milliseconds or samples read as seconds would give the whole song the first label. */
function checkUnit({ fileName }: LabelDocument, { entries }: Tier, songSeconds: number): void {
  const areWhole = entries.every((each) => each.startSeconds % 1 === 0 && each.endSeconds % 1 === 0)
  const outside = entries.filter(({ endSeconds }) => endSeconds > WRONG_UNIT_RATIO * songSeconds)
  if (!areWhole || outside.length < 2 || 2 * outside.length < entries.length) return
  throw new DescantError(
    `${fileName}: the labels run to ${lastEndSeconds(entries)} but the song lasts ${songSeconds} s, ` +
      'so the times may not be seconds. For milliseconds, add the header row "start_ms end_ms label".',
  )
}

function tierNotices(document: LabelDocument, tier: Tier, options: ImportOptions): string[] {
  const others = document.tiers.filter((each) => each !== tier && each.entries.length > 0)
  if (options.tier !== undefined || others.length === 0) return []
  const names = listed(others.map(({ name }) => quoted(name)))
  const chosen = `Read tier ${describeTier(tier, document.tiers.indexOf(tier))}, and not ${counted(others.length, 'other')}: ${names}.`
  const areSeveralSongs = others.some(({ recording }) => recording !== tier.recording)
  if (!areSeveralSongs || isOfRecording(tier, options.audioName)) return [chosen]
  return [`None of the file's recordings is named like ${quoted(options.audioName)}.`, chosen]
}

function overlapNotices({
  conflictSeconds,
  sharedSeconds,
  hasTooManySingers,
}: Flattened): string[] {
  return [
    conflictSeconds > 0 &&
      `${roundSeconds(conflictSeconds)} s with both kinds of label count as sung.`,
    sharedSeconds > 0 && `Joined sung labels that overlap for ${roundSeconds(sharedSeconds)} s.`,
    hasTooManySingers && `Kept the first ${MOST_SINGERS} singers where more sing at once.`,
  ].filter((notice) => notice !== false)
}

function coverageNotices(segments: Segment[], rest: Segment[], songSeconds: number): string[] {
  if (segments.length === 0) return ['Nothing in this tier labels any part of the song.']
  const restSeconds = roundSeconds(totalSeconds(rest))
  const openSeconds = roundSeconds(songSeconds - totalSeconds(segments))
  return [
    restSeconds > 0 &&
      `The file lists only singing, so the other ${restSeconds} s are instrumental.`,
    openSeconds > 0 && `${openSeconds} s of the song get no label from this file.`,
  ].filter((notice) => notice !== false)
}
