/** Decides what each text of a tier stands for, from the vocabulary and the rest of the tier. */
import type { ImportPreview, Meaning } from '#shared/api/labels.ts'
import { nameKey, tidyName } from '#shared/text.ts'
import { singerName } from '#shared/timeline/segment.ts'
import { byStart } from '#shared/timeline/spans.ts'
import { hasText, type Tier } from '../document.ts'
import { listed, quoted } from '../problem.ts'
import { MOST_GUESSED_NAMES, singersIn } from '../segment-text.ts'
import { lookUp, lookUpTogether, type Sense } from './vocabulary.ts'

type TextMeaning = ImportPreview['texts'][number]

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

const WORDS_TIER =
  /\b(lyrics?|words?|phones?|phonemes?|syllables?|phrases?|sentences?|transcript(ion)?s?)\b/i
const MUSIC_TIER = /\b(chords?|beats?|key|tempo|pitch|onsets?)\b/i
const STRUCTURE_TIER = /\b(segment(s|er|ation)?|sections?|structure)\b/i
const SECTION_LETTER = /^[a-z]['′\d]*$/i

const SUNG_WORDS: Verdict = { label: 'vocal', guess: 'words' }
const UNCLEAR: Verdict = { label: 'ignore', guess: 'unclear' }

/** The tier's distinct texts in order of appearance, with their meanings. */
export function interpretTier(tier: Tier): Interpretation[] {
  const groups = [...Map.groupBy(tier.entries, ({ text }) => text)]
  const texts = groups.map(([text]) => tidyName(text))
  const senses = lookUpTogether(texts)
  const kinds = new Set(senses.map((sense) => sense?.kind))
  const unknownTexts = texts.filter((_, i) => !senses[i])
  const unknown = unknownTextRule(tier, unknownTexts, kinds)
  const empty = emptyTextVerdict(tier)

  const judge = (text: string, sense: Sense | undefined): Verdict => {
    if (text === '') return empty
    const { singers, isStated } = singersIn(text)
    const areNames =
      singers.length > 0 && singers.every((name) => singerName.safeParse(name).success)
    if (areNames && isStated) return { label: 'vocal', singers: singers.map(tidyName) }
    if (sense) return senseVerdict(sense)
    return unknown ?? (areNames ? mixtureVerdict(singers) : SUNG_WORDS)
  }
  return groups.map(([text, entries], i) => {
    const verdict = judge(texts[i], senses[i])
    return { text, count: entries.length, singers: [], ...verdict, known: !verdict.guess }
  })
}

/** In `Ann + guitar` only Ann is a singer. Quotes around a whole name are a table's, not hers. */
function mixtureVerdict(parts: readonly string[]): Verdict {
  const singers = parts
    .filter((part) => !lookUp(part))
    .map((name) => name.replace(/^"([^" ][^"]*)"$/, '$1').trim())
  if (singers.length > 0) return { label: 'vocal', singers, guess: 'name' }
  return parts.some((part) => lookUp(part)?.label === 'vocal') ? { label: 'vocal' } : UNCLEAR
}

function senseVerdict({ label, kind }: Sense): Verdict {
  if (label === 'ignore') return UNCLEAR
  return kind === 'section' || kind === 'speech' ? { label, guess: kind } : { label }
}

/** What the tier's unknown texts are, where they are not names. */
function unknownTextRule(
  tier: Tier,
  texts: readonly string[],
  kinds: ReadonlySet<Sense['kind'] | undefined>,
): Verdict | undefined {
  // A recording's name says nothing of what its tier holds.
  const title = tier.name.replace(tier.recording ?? '', '').replaceAll('_', ' ')
  const areSections = kinds.has('section') || texts.every((text) => SECTION_LETTER.test(text))
  if (areSections && STRUCTURE_TIER.test(title)) return UNCLEAR
  if (kinds.has('chord') || MUSIC_TIER.test(title)) return UNCLEAR
  if (/\binstruments?\b/i.test(title)) return { label: 'instrumental', guess: 'instrument' }

  const guessed = texts.map(singersIn).flatMap(({ singers, isStated }) => (isStated ? [] : singers))
  const areMany = new Set(guessed.map(nameKey)).size > MOST_GUESSED_NAMES
  const arePhonemes = texts.filter((text) => /^[a-z]$/.test(text)).length > 2
  return WORDS_TIER.test(title) || areMany || arePhonemes ? SUNG_WORDS : undefined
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
