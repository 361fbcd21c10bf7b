/** What an MP4 file's index says, and its decoder overlooks. */
import type { ByteRange, Container } from './container.ts'

/** The decoder drops the first of these. */
export const AAC_FRAME_SAMPLES = 1024
const BOX_HEADER_BYTES = 8

function soundTrack(file: Container): ByteRange | undefined {
  const isSound = ({ start }: ByteRange): boolean => file.text(start + 8, 4) === 'soun'
  return file
    .boxes(['moov', 'trak'])
    .find((each) => file.boxes(['mdia', 'hdlr'], each).some(isSound))
}

/** The track's length, and the encoder's lead-in that is left to skip. Zero where they are not given. */
export function trackTimes(file: Container): { seconds: number; primingSeconds: number } {
  const track = soundTrack(file)
  const media = track && file.boxes(['mdia', 'mdhd'], track).at(0)
  const header = media ? file.read(media.start, 32) : Buffer.alloc(32)
  const timescale = header.readUInt32BE(header[0] === 1 ? 20 : 12)
  if (!track || timescale === 0) return { seconds: 0, primingSeconds: 0 }
  // Signed, because a length that is unknown is written as all ones.
  const length = header[0] === 1 ? Number(header.readBigInt64BE(24)) : header.readInt32BE(16)
  const edits = file.boxes(['edts', 'elst'], track).at(0)
  const list = edits ? file.read(edits.start, 24) : Buffer.alloc(24)
  const mediaTime = list[0] === 1 ? Number(list.readBigInt64BE(16)) : list.readInt32BE(12)
  return {
    seconds: Math.max(0, length) / timescale,
    primingSeconds: Math.max(0, mediaTime - AAC_FRAME_SAMPLES) / timescale,
  }
}

/**
 * Where the index follows the audio, a copy of it to feed the decoder before the file itself.
 * The decoder would otherwise hold the whole file, and then decode all of it at once.
 */
export function indexInAdvance(file: Container): Buffer | null {
  const [index, audio] = [file.boxes(['moov']).at(0), file.boxes(['mdat']).at(0)]
  if (!index || !audio || index.start < audio.start) return null
  const start = index.start - BOX_HEADER_BYTES
  const copy = file.read(start, index.end - start)
  if (file.size + copy.length >= 2 ** 32) return null
  copy.writeUInt32BE(copy.length)
  copy.write('moov', 4)
  for (const [type, offsetBytes] of Object.entries({ stco: 4, co64: 8 })) {
    for (const table of file.boxes(['trak', 'mdia', 'minf', 'stbl', type], index)) {
      // Each offset moves along by the copy's length, which changes only its last four bytes.
      for (let end = table.start + 8 + offsetBytes; end <= table.end; end += offsetBytes) {
        const at = end - 4 - start
        copy.writeUInt32BE((copy.readUInt32BE(at) + copy.length) >>> 0, at)
      }
    }
  }
  return copy
}
