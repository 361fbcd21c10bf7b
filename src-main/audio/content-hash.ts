/** A song's identity: a hash of its encoded audio, so that tags and decoders can change freely. */
import { createHash } from 'node:crypto'
import { Container, type AudioFormat, type ByteRange } from './container.ts'
import { frameAt } from './mp3.ts'

/** Libraries store these hashes. Any change to what is hashed needs a new version and a migration. */
const VERSION = 'h1'

export function contentHash(path: string): string {
  using file = new Container(path)
  const hash = createHash('sha256')
  const ranges = [...AUDIO_RANGES[file.format](file)]
  // A file too damaged to hold audio must not be taken for a copy of another such file.
  if (ranges.every(({ start, end }) => start >= Math.min(end, file.size))) {
    ranges.push({ start: 0, end: file.size })
  }
  for (const range of ranges) for (const block of file.blocks(range, 1 << 20)) hash.update(block)
  return `${VERSION}-${hash.digest('hex').slice(0, 32)}`
}

const AUDIO_RANGES: Record<AudioFormat, (file: Container) => Iterable<ByteRange>> = {
  mp3: (file) => [untilTrailingTags(file, firstAudioFrame(file))],
  aac: (file) => [untilTrailingTags(file, file.start)],
  flac: (file) => (file.text(file.start, 4) === 'OggS' ? oggAudioPages(file) : flacFrames(file)),
  oga: oggAudioPages,
  opus: oggAudioPages,
  m4a: (file) => file.boxes(['mdat']),
  wav: (file) => file.chunks(['fmt ', 'data']),
  aiff: (file) => file.chunks(['COMM', 'SSND']),
}

function untilTrailingTags(file: Container, start: number): ByteRange {
  return { start, end: beforeTrailingTags(file, file.size) }
}

/** Past any padding after the tag, which taggers add and remove. */
function firstAudioFrame(file: Container): number {
  const head = file.read(file.start, 1 << 16)
  const start =
    file.start +
    Math.max(
      0,
      head.findIndex((byte, i) => byte === 0xff && head[i + 1] >= 0xe2 && head[i + 1] < 0xff),
    )
  return start + summaryFrameBytes(file.read(start, 44))
}

/** The length of an MP3's leading Xing or Info frame, which holds no audio and which taggers rewrite. */
function summaryFrameBytes(frame: Buffer): number {
  if (frame[0] !== 0xff || !/Xing|Info|VBRI/.test(frame.toString('latin1'))) return 0
  return frameAt(frame, 0).length
}

/** Steps back over ID3v1, APE and Lyrics3 tags, in whatever order they were appended. */
function beforeTrailingTags(file: Container, end: number): number {
  let tagBytes = 0
  if (file.text(end - 32, 8) === 'APETAGEX') {
    const footer = file.read(end - 32, 32)
    const hasHeader = footer.readUInt32LE(20) >= 2 ** 31
    tagBytes = footer.readUInt32LE(12) + (hasHeader ? 32 : 0)
  } else if (file.text(end - 9, 9) === 'LYRICS200') {
    tagBytes = Number(file.text(end - 15, 6)) + 15
  } else if (file.text(end - 128, 3) === 'TAG') {
    tagBytes = 128
  }
  return tagBytes > 0 && tagBytes <= end ? beforeTrailingTags(file, end - tagBytes) : end
}

function flacFrames(file: Container): ByteRange[] {
  let start = file.start + 4
  for (let isLast = false; !isLast && start < file.size;) {
    const header = file.read(start, 4)
    isLast = header[0] >= 0x80
    start += 4 + header.readUIntBE(1, 3)
  }
  return [untilTrailingTags(file, start)]
}

/** Payloads only: retagging renumbers the pages. Header pages have no positive granule position. */
function* oggAudioPages(file: Container): Generator<ByteRange> {
  let hasBegun = false
  for (let at = file.start; at < file.size;) {
    const header = file.read(at, 27 + 255)
    if (header.toString('latin1', 0, 4) !== 'OggS') return
    const lacing = header.subarray(27, 27 + header[26])
    const start = at + 27 + lacing.length
    at = lacing.reduce((end, bytes) => end + bytes, start)
    hasBegun ||= header.readBigInt64LE(6) > 0n
    if (hasBegun) yield { start, end: at }
  }
}
