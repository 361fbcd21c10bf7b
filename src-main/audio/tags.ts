import { basename, extname } from 'node:path'
import { tidyName } from '#shared/text.ts'

export interface Tags {
  title: string
  artist: string | null
  albumArtist: string | null
  album: string | null
  hasCover: boolean
}

async function readCommonTags(path: string) {
  const { parseFile } = await import('music-metadata')
  // Broken tags are no reason to refuse a song whose audio is sound.
  const metadata = await parseFile(path).catch(() => null)
  return metadata?.common
}

export async function readTags(path: string): Promise<Tags> {
  const tags = await readCommonTags(path)
  const text = (value?: string): string | null => tidyName(value ?? '').slice(0, 200) || null
  const artists = [...new Set(tags?.artists)]
  return {
    title: text(tags?.title) ?? nameOf(path).normalize('NFC'),
    // ID3v2.3 divides artists at slashes, which also divides "AC/DC".
    artist: text(artists.length > 1 ? artists.join('/') : tags?.artist),
    albumArtist: text(tags?.albumartist),
    album: text(tags?.album),
    hasCover: Boolean(tags?.picture?.length),
  }
}

/** The front cover, or else the first picture. */
export async function readCover(path: string): Promise<Uint8Array | null> {
  const pictures = (await readCommonTags(path))?.picture ?? []
  return (pictures.find(({ type }) => type === 'Cover (front)') ?? pictures.at(0))?.data ?? null
}

/** A file's name without its folder and extension. */
export function nameOf(path: string): string {
  return basename(path, extname(path))
}
