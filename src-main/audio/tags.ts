import { basename, extname } from 'node:path'
import { tidyName } from '#shared/text.ts'
import { tagMender } from './legacy-text.ts'
import { readMetadata } from './metadata.ts'

/** A list of thumbnails any larger than this would stall the window. */
const LARGEST_COVER_BYTES = 16 * 2 ** 20

export interface Tags {
  title: string
  artist: string | null
  albumArtist: string | null
  album: string | null
  hasCover: boolean
}

export async function readTags(path: string): Promise<Tags> {
  const metadata = await readMetadata(path)
  const tags = metadata?.common
  const mend = tagMender([tags?.title, tags?.artist, tags?.album].map((value) => value ?? ''))
  const text = (value?: string): string | null => tidyName(mend(value ?? '')).slice(0, 200) || null
  const artists = [...new Set(tags?.artists)]
  // Before ID3v2.4 a slash divides artists, and so also divides "AC/DC".
  const separator = metadata?.format.tagTypes.some((type) => /^ID3v2\.[23]/.test(type)) ? '/' : '; '
  return {
    title: text(tags?.title) ?? nameOf(path).normalize('NFC'),
    artist: text(artists.length > 1 ? artists.join(separator) : tags?.artist),
    albumArtist: text(tags?.albumartist),
    album: text(tags?.album),
    hasCover: tags?.picture?.some(({ data }) => data.length <= LARGEST_COVER_BYTES) ?? false,
  }
}

/** The front cover, or else the first picture. */
export async function readCover(path: string): Promise<Uint8Array | null> {
  const all = (await readMetadata(path))?.common.picture ?? []
  const pictures = all.filter(({ data }) => data.length <= LARGEST_COVER_BYTES)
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
