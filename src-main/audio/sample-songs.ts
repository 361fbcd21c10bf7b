import type { Span } from '#shared/timeline/segment.ts'
import { seededRandom } from '../support/random.ts'
import { accompany, sing, SYNTHESIS_RATE, type Voice } from './synthesis.ts'
import { encodeWav } from './wav.ts'

export const VOICES = {
  'Synthetic Alto': { pitchHertz: 262, formantScale: 1.17, breathiness: 0.25 },
  'Synthetic Baritone': { pitchHertz: 131, formantScale: 0.96, breathiness: 0.1 },
} satisfies Record<string, Voice>

export interface SongRecipe {
  voice: Voice
  seed: number
  seconds?: number
  /** By default, phrases of a few seconds with rests between them. */
  sung?: Span[]
  tags?: { title?: string; artist?: string; album?: string }
}

export interface SynthesisedSong {
  channels: [Float32Array, Float32Array]
  sampleRate: number
  sung: Span[]
  /** The song as a tagged WAV file. */
  wav: Buffer
}

/** What "Try the samples" adds: two songs by each voice, and an untagged one to recognise. */
export const SAMPLE_SONGS: Record<string, SongRecipe> = Object.fromEntries(
  (
    [
      ['Morning Vowels', 'Synthetic Alto', true],
      ['Five Notes', 'Synthetic Alto', true],
      ['Low Tide', 'Synthetic Baritone', true],
      ['Plucked Strings', 'Synthetic Baritone', true],
      ['Who Sings This', 'Synthetic Alto', false],
    ] as const
  ).map(([title, artist, isTagged], seed) => [
    title,
    { voice: VOICES[artist], seed, tags: isTagged ? { title, artist } : {} },
  ]),
)

export function synthesiseSong(recipe: SongRecipe): SynthesisedSong {
  const { voice, seed, seconds = 40, tags = {} } = recipe
  const random = seededRandom(seed)
  const sung = recipe.sung ?? phrases(seconds, random)
  const singing = sing(voice, sung, seconds, random)
  const channels = accompany(262, seconds, random)
  for (const channel of channels) singing.forEach((sample, i) => (channel[i] += sample))
  const wav = withTags(encodeWav(channels, SYNTHESIS_RATE), tags)
  return { channels, sampleRate: SYNTHESIS_RATE, sung, wav }
}

function phrases(seconds: number, random: () => number): Span[] {
  const between = (low: number, high: number): number =>
    low + Math.round(random() * 2 * (high - low)) / 2
  const sung: Span[] = []
  for (let startSeconds = between(3, 5); startSeconds < seconds - 5;) {
    const endSeconds = Math.min(startSeconds + between(4, 7), seconds - 2)
    sung.push({ startSeconds, endSeconds })
    startSeconds = endSeconds + between(3, 5)
  }
  return sung
}

function chunk(name: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  const size = Buffer.alloc(4)
  size.writeUInt32LE(body.length)
  return Buffer.concat([Buffer.from(name), size, body, Buffer.alloc(body.length % 2)])
}

function withTags(wav: Buffer, { title, artist, album }: NonNullable<SongRecipe['tags']>): Buffer {
  const fields = Object.entries({ INAM: title, IART: artist, IPRD: album }).flatMap(
    ([name, text]) => (text ? [chunk(name, Buffer.from(`${text}\0`))] : []),
  )
  return fields.length > 0
    ? chunk('RIFF', wav.subarray(8), chunk('LIST', Buffer.from('INFO'), ...fields))
    : wav
}
