import { basename, extname } from 'node:path'
import { tidyName } from '#shared/text.ts'

export interface Tags {
  title: string
  artist: string | null
  albumArtist: string | null
  album: string | null
  hasCover: boolean
}

async function readMetadata(path: string) {
  const { parseFile } = await import('music-metadata')
  // Broken tags are no reason to refuse a song whose audio is sound.
  return parseFile(path).catch(() => null)
}

export async function readTags(path: string): Promise<Tags> {
  const metadata = await readMetadata(path)
  const tags = metadata?.common
  const text = (value?: string): string | null => tidyName(value ?? '').slice(0, 200) || null
  const artists = [...new Set(tags?.artists)]
  // Before ID3v2.4 a slash divides artists, and so also divides "AC/DC".
  const separator = metadata?.format.tagTypes.some((type) => /^ID3v2\.[23]/.test(type)) ? '/' : '; '
  return {
    title: text(tags?.title) ?? nameOf(path).normalize('NFC'),
    artist: text(artists.length > 1 ? artists.join(separator) : tags?.artist),
    albumArtist: text(tags?.albumartist),
    album: text(tags?.album),
    hasCover: Boolean(tags?.picture?.length),
  }
}

/** The front cover, or else the first picture. */
export async function readCover(path: string): Promise<Uint8Array | null> {
  const pictures = (await readMetadata(path))?.common.picture ?? []
  return (pictures.find(({ type }) => type === 'Cover (front)') ?? pictures.at(0))?.data ?? null
}

/** A file's name without its folder and extension. */
export function nameOf(path: string): string {
  return basename(path, extname(path))
}

const IMAGE_SIGNATURES = {
  'image/jpeg': /^\xff\xd8/,
  'image/png': /^.PNG/s,
  'image/gif': /^GIF8/,
  'image/webp': /^RIFF....WEBP/s,
  'image/bmp': /^BM/,
}

export function imageType(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12))
  return Object.entries(IMAGE_SIGNATURES).find(([, signature]) => signature.test(start))?.[0]
}
