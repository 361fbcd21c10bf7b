import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { synthesiseSong, VOICES, type SongRecipe } from '#main/audio/sample-songs.ts'
import type { Segment, Span } from '#shared/timeline/segment.ts'

export const SONG_SECONDS = 32

/** Where every test song is sung. */
export const SUNG: Span[] = [
  { startSeconds: 4, endSeconds: 10 },
  { startSeconds: 14, endSeconds: 20 },
  { startSeconds: 24, endSeconds: 29 },
]

/** The same, as a label file. */
export const TRUE_LAB = SUNG.map((span) => `${span.startSeconds} ${span.endSeconds} sing\n`).join(
  '',
)

const [alto, baritone] = [VOICES['Synthetic Alto'], VOICES['Synthetic Baritone']]

export const SONGS = {
  Aubade: { voice: alto, seed: 1, tags: { artist: 'Alto', album: 'Dawn' } },
  Berceuse: { voice: alto, seed: 2, tags: { artist: 'Alto', album: 'Dusk' } },
  Canción: { voice: baritone, seed: 3, tags: { artist: 'Baritone', album: 'Low' } },
  Dirge: { voice: baritone, seed: 4, tags: { artist: 'Baritone', album: 'Lower' } },
  Enigma: { voice: alto, seed: 5, tags: {} },
} satisfies Record<string, SongRecipe>

export type Title = keyof typeof SONGS
export const TITLES = Object.keys(SONGS) as Title[]

export function wavOf(title: Title): Buffer {
  const recipe = SONGS[title]
  return synthesiseSong({
    ...recipe,
    seconds: SONG_SECONDS,
    sung: SUNG,
    tags: { title, ...recipe.tags },
  }).wav
}

export async function writeSongs(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true })
  for (const title of TITLES) await writeFile(join(folder, `${title}.wav`), wavOf(title))
}

/** "0-4 instrumental", "4-10 vocal Alto": short enough to compare whole timelines. */
export function outline(segments: readonly Segment[]): string[] {
  return segments.map(({ startSeconds, endSeconds, label, singers }) =>
    [`${startSeconds}-${endSeconds}`, label, ...singers].join(' '),
  )
}

export const TRUE_OUTLINE = [
  '0-4 instrumental',
  '4-10 vocal',
  '10-14 instrumental',
  '14-20 vocal',
  '20-24 instrumental',
  '24-29 vocal',
  '29-32 instrumental',
]
