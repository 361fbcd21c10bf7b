/** Finds a file's format and where its encoded audio lies, without decoding it. */
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs'
import { extname } from 'node:path'
import audioType from 'audio-type'
import { DescantError } from '#shared/errors.ts'

export const AUDIO_EXTENSIONS = [
  'mp3',
  'flac',
  'ogg',
  'oga',
  'opus',
  'm4a',
  'm4b',
  'mp4',
  'aac',
  'wav',
  'aif',
  'aiff',
  'aifc',
]

const FORMATS = ['mp3', 'flac', 'oga', 'opus', 'm4a', 'aac', 'wav', 'aiff'] as const
export type AudioFormat = (typeof FORMATS)[number]

export interface ByteRange {
  start: number
  end: number
}

/** Music that cannot be read. A scan takes it up all the same, so that the user is told. */
const UNREAD_EXTENSIONS = ['m4p', 'wma', 'ape', 'wv']

export function hasAudioExtension(path: string): boolean {
  return [...AUDIO_EXTENSIONS, ...UNREAD_EXTENSIONS].includes(extname(path).slice(1).toLowerCase())
}

export class Container implements Disposable {
  readonly format: AudioFormat
  /** Where the stream begins, after any ID3v2 tags. */
  readonly start: number
  readonly size: number
  readonly #descriptor: number

  constructor(path: string) {
    // Opening a pipe would otherwise wait for ever for a writer.
    this.#descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
    try {
      const stats = fstatSync(this.#descriptor)
      if (stats.isDirectory()) throw new DescantError('it is a folder, not a file')
      if (!stats.isFile()) throw new DescantError('it is a pipe or a device, not a file')
      this.size = stats.size
      if (this.size === 0) throw new DescantError('the file is empty')
      this.start = this.#skipId3(0)
      this.format = this.#sniff(path)
      if (this.#isProtected())
        throw new DescantError('it is copy-protected (DRM), so it cannot be decoded')
    } catch (error) {
      closeSync(this.#descriptor)
      throw error
    }
  }

  [Symbol.dispose](): void {
    closeSync(this.#descriptor)
  }

  /** Bytes outside the file read as zeros. */
  read(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length)
    if (position >= 0) readSync(this.#descriptor, bytes, 0, length, position)
    return bytes
  }

  text(position: number, length: number): string {
    return this.read(position, length).toString('latin1')
  }

  *blocks({ start, end }: ByteRange, blockBytes: number): Generator<Buffer> {
    const last = Math.min(end, this.size)
    for (let at = start; at < last; at += blockBytes)
      yield this.read(at, Math.min(blockBytes, last - at))
  }

  /** The contents of the MP4 boxes at a path such as moov, trak. */
  boxes([type, ...rest]: string[], within: ByteRange = { start: 0, end: this.size }): ByteRange[] {
    const found: ByteRange[] = []
    for (let at = within.start; at + 8 <= within.end;) {
      const header = this.read(at, 16)
      const isLarge = header.readUInt32BE(0) === 1
      const size = isLarge
        ? Number(header.readBigUInt64BE(8))
        : header.readUInt32BE(0) || within.end - at
      if (size < 8) break
      const contents = { start: at + (isLarge ? 16 : 8), end: Math.min(at + size, within.end) }
      if (header.toString('latin1', 4, 8) === type) {
        found.push(...(rest.length > 0 ? this.boxes(rest, contents) : [contents]))
      }
      at += size
    }
    return found
  }

  /** The contents of the WAV or AIFF chunks with these names. */
  chunks(names: string[]): ByteRange[] {
    const found: ByteRange[] = []
    for (let at = this.start + 12; at + 8 <= this.size;) {
      const header = this.read(at, 8)
      const isWanted = names.includes(header.toString('latin1', 0, 4))
      const declared = this.format === 'wav' ? header.readUInt32LE(4) : header.readUInt32BE(4)
      // A recorder that was writing to a pipe leaves the size of its audio at zero.
      const size = declared || (isWanted ? this.size : 0)
      if (isWanted) found.push({ start: at + 8, end: at + 8 + size })
      at += 8 + size + (size % 2)
    }
    return found
  }

  #isProtected(): boolean {
    const descriptions =
      this.format === 'm4a' ? this.boxes(['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd']) : []
    return descriptions.some(({ start }) =>
      ['drms', 'enca', 'aavd'].includes(this.text(start + 12, 4)),
    )
  }

  #skipId3(position: number): number {
    const header = this.read(position, 10)
    if (header.toString('latin1', 0, 3) !== 'ID3') return position
    const size = header.subarray(6).reduce((total, byte) => total * 128 + (byte & 0x7f), 0)
    const footer = header[5] & 0x10 ? 10 : 0
    return this.#skipId3(position + 10 + size + footer)
  }

  #sniff(path: string): AudioFormat {
    const type = audioType(this.read(this.start, 4096))
    const format = FORMATS.find((each) => each === type)
    if (format) return format
    if (this.text(4, 4) === 'ftyp') return 'm4a'
    if (this.text(0, 4) === 'RF64')
      throw new DescantError('it is RF64, which Descant does not read. Convert it to FLAC')
    // An MP3 stream has no header, and may follow padding.
    if (!type && (this.start > 0 || extname(path).toLowerCase() === '.mp3')) return 'mp3'
    throw new DescantError(
      'it is not audio that Descant reads (MP3, FLAC, Ogg, Opus, M4A, WAV or AIFF)',
    )
  }
}
