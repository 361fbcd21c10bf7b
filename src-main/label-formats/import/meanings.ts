/** Decides what each text of a tier stands for, from the vocabulary and the rest of the tier. */
import type { ImportPreview, Meaning } from '#shared/api/labels.ts'
import { nameKey, tidyName } from '#shared/text.ts'
import { singerName } from '#shared/timeline/segment.ts'
import { byStart } from '#shared/timeline/spans.ts'
import { hasText, type Tier } from '../document.ts'
import { listed, quoted } from '../problem.ts'
import { MOST_GUESSED_NAMES, singersIn } from '../segment-text.ts'
import { lookUp, lookUpRwcLetter, type Sense } from './vocabulary.ts'

export type TextMeaning = ImportPreview['texts'][number]

/** Each way in which a meaning can be guessed, and how the guess is reported. */
const GUESSES = {
  name: "Taken as singers' names",
  words: 'Taken as sung words, not as names',
  section: 'Song sections, taken as sung or not by their names alone',
  speech: 'Not singing, so taken as instrumental',
  instrument: 'Taken as instruments',
  unnamed: 'Labels without text, taken as sung',
  unclear: 'Left unlabelled, as they do not say whether anyone sings',
}

export interface Interpretation extends TextMeaning {
  /** Absent where the meaning is known. */
  guess?: keyof typeof GUESSES
  /** The text only fills the time between labels, so it counts as no label at all. */
  isPadding?: boolean
}

type Verdict = Pick<Interpretation, 'label' | 'guess' | 'isPadding'> & { singers?: string[] }

/** Past this a text is prose, and no list of names. */
const LONGEST_NAME_LIST = 25_000
const WORDS_TIER =
  /\b(lyrics?|words?|phones?|phonemes?|syllables?|phrases?|sentences?|transcript(ion)?s?)\b/i
const MUSIC_TIER =
  /\b(chords?|beats?|key|tempo|pitch|onsets?|segment(er| \w+)|sections?|structure)\b/i

/** The tier's distinct texts in order of appearance, with their meanings. */
export function interpretTier(tier: Tier): Interpretation[] {
  const groups = [...Map.groupBy(tier.entries, ({ text }) => text)]
  const texts = groups.map(([text]) => tidyName(text))
  const senses = texts.map(lookUp)
  const hasKind = (kind: Sense['kind']) => senses.some((sense) => sense?.kind === kind)
  const written = texts.filter(Boolean)
  const isRwc = hasKind('rwc') || (written.includes('b') && written.every(lookUpRwcLetter))
  const isBinary = written.every((text) => /^([01](\.0+)?|true|false|yes|no)$/i.test(text))
  const unknown = unknownTextRule(
    tier,
    texts.filter((_, i) => !senses[i]),
    hasKind('chord'),
  )

  const judge = (text: string, usual: Sense | undefined): Verdict => {
    if (text === '') return emptyTextVerdict(tier)
    if (isBinary && isYesOrNo(written))
      return { label: /^[1ty]/i.test(text) ? 'vocal' : 'instrumental' }
    const named = text.length > LONGEST_NAME_LIST ? undefined : namesIn(text)
    if (named?.isStated) return { label: 'vocal', singers: named.singers }
    const sense = usual ?? (isRwc ? lookUpRwcLetter(text) : undefined)
    if (sense) return senseVerdict(sense)
    if (unknown) return unknown
    return named ? { label: 'vocal', singers: named.singers, guess: 'name' } : SUNG_WORDS
  }
  return groups.map(([text, entries], i) => {
    const verdict = judge(texts[i], senses[i])
    return { text, count: entries.length, singers: [], ...verdict, known: !verdict.guess }
  })
}

const SUNG_WORDS: Verdict = { label: 'vocal', guess: 'words' }
const UNCLEAR: Verdict = { label: 'ignore', guess: 'unclear' }

/** A lone "Yes" is a band, and a lone "1" a beat. */
function isYesOrNo(texts: readonly string[]): boolean {
  return texts.some((text) => /^[0fn]/i.test(text)) && texts.some((text) => /^[1ty]/i.test(text))
}

function namesIn(text: string): ReturnType<typeof singersIn> | undefined {
  const { singers, isStated } = singersIn(text)
  const names = singers.map(tidyName)
  const areNames = names.every((name) => singerName.safeParse(name).success)
  return areNames ? { singers: names, isStated } : undefined
}

function senseVerdict({ label, kind }: Sense): Verdict {
  if (label === 'ignore') return UNCLEAR
  return kind === 'section' || kind === 'speech' ? { label, guess: kind } : { label }
}

/** What the tier's unknown texts are, where they are not names. */
function unknownTextRule(tier: Tier, texts: string[], hasChords: boolean): Verdict | undefined {
  // A recording's name says nothing of what its tier holds.
  const title = tier.name.replace(tier.recording ?? '', '').replaceAll('_', ' ')
  if (hasChords || MUSIC_TIER.test(title)) return UNCLEAR
  if (/\binstruments?\b/i.test(title)) return { label: 'instrumental', guess: 'instrument' }
  const guessed = texts.flatMap((text) => {
    const named = text.length > LONGEST_NAME_LIST ? undefined : singersIn(text)
    return named && !named.isStated ? named.singers : []
  })
  const areMany = new Set(guessed.map(nameKey)).size > MOST_GUESSED_NAMES
  return WORDS_TIER.test(title) || areMany ? SUNG_WORDS : undefined
}

/** Praat pads a tier with empty intervals. In other tools, someone marked the span on purpose. */
function emptyTextVerdict(tier: Tier): Verdict {
  const hasTexts = tier.entries.some(hasText)
  const sorted = tier.entries.toSorted(byStart)
  const isGapless = sorted.slice(1).every((entry, i) => entry.startSeconds === sorted[i].endSeconds)
  if (tier.isPadded || (hasTexts && isGapless)) return { label: 'ignore', isPadding: true }
  const areSpans = sorted.some(({ startSeconds, endSeconds }) => startSeconds < endSeconds)
  return hasTexts || !areSpans ? UNCLEAR : { label: 'vocal', guess: 'unnamed' }
}

export interface ChosenMeaning extends Pick<Meaning, 'label'> {
  text: string
  singers?: readonly string[]
}

/** The user's choices replace the guesses. */
export function withChoices(
  interpretations: readonly Interpretation[],
  choices: readonly ChosenMeaning[],
): Interpretation[] {
  const byText = new Map(choices.map((choice) => [choice.text, choice]))
  return interpretations.map((each) => {
    const choice = byText.get(each.text)
    if (!choice) return each
    const { label, singers = [] } = choice
    return {
      text: each.text,
      count: each.count,
      label,
      singers: label === 'vocal' ? singers.map(tidyName).filter(Boolean) : [],
      known: true,
      isPadding: each.isPadding && label === 'ignore',
    }
  })
}

export function guessNotices(interpretations: readonly Interpretation[]): string[] {
  return Object.entries(GUESSES).flatMap(([guess, wording]) => {
    const texts = interpretations.filter((each) => each.guess === guess).map(({ text }) => text)
    if (texts.length === 0) return []
    return guess === 'unnamed' ? `${wording}.` : `${wording}: ${listed(texts.map(quoted))}.`
  })
}
