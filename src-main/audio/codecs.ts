/** Feeding each format to its built-in decoder, and making up for what the decoders get wrong. */
import decode, { type AudioData } from 'audio-decode'
import { DescantError } from '#shared/errors.ts'
import { withDeadline } from '../support/watchdog.ts'
import type { Container } from './container.ts'
import { encodedAudio, type EncodedAudio } from './encoded-audio.ts'
import type { AudioFormat } from './formats.ts'
import { matroskaTrack } from './matroska.ts'
import { sampleRatesIn } from './mp3.ts'
import { isAacWithNoLeadIn } from './mp4.ts'

/** A few seconds of audio either way. More would leave the processor's cache, and much garbage. */
const BLOCK_BYTES = { lossless: 1 << 18, lossy: 1 << 16 }
const LOSSLESS = ['wav', 'aiff', 'flac', 'caf', 'wv', 'tta', 'dsf', 'dff'] as const
const LOSSY = [
  'mp3',
  'aac',
  'oga',
  'opus',
  'm4a',
  'webm',
  'mkv',
  'wma',
  'mpc',
  'ac3',
  'eac3',
  'dts',
  'amr',
] as const
type Codec = (typeof LOSSLESS)[number] | (typeof LOSSY)[number]
/** audio-decode's types leave out some of its formats. */
const DECODERS = decode as unknown as Record<Codec, typeof decode.wav>
/** A block takes some milliseconds. */
export const BLOCK_DEADLINE_MILLISECONDS = 120_000
const AAC_FRAME_SAMPLES = 1024

/** What one block gave, if anything, and the share of the file that has been read. */
export type Decoded = AudioData & { fraction: number }

export function rateChanges(): DescantError {
  return new DescantError('its sample rate changes part of the way through. Convert it to one rate')
}

const isLossless = (format: AudioFormat): boolean => LOSSLESS.some((each) => each === format)
const isBuiltIn = (format: AudioFormat): format is Codec =>
  isLossless(format) || LOSSY.some((each) => each === format)

async function* decodeAs(file: Container, audio: EncodedAudio): AsyncGenerator<Decoded> {
  const { codec, header, convert } = audio
  if (!isBuiltIn(codec)) throw new Error(`Unsupported format: ${codec}`)
  const decoder = await DECODERS[codec]()
  const feed = (bytes?: Uint8Array): Promise<AudioData> =>
    withDeadline(BLOCK_DEADLINE_MILLISECONDS, () =>
      // The WAV decoder counts on `slice` copying, which a Buffer's does not.
      bytes ? decoder(new Uint8Array(bytes)) : decoder(),
    )
  try {
    if (header) await feed(header)
    let position = audio.start
    for (const bytes of file.blocks(audio, BLOCK_BYTES[isLossless(codec) ? 'lossless' : 'lossy'])) {
      if (codec === 'mp3' && sampleRatesIn(bytes).size > 1) throw rateChanges()
      const block = await feed(convert?.(bytes) ?? bytes)
      yield { ...block, fraction: (position += bytes.length) / Math.min(audio.end, file.size) }
    }
    yield { ...(await feed()), fraction: 1 }
  } finally {
    decoder.free()
  }
}

function isAacFromTheStart(file: Container): boolean {
  if (file.format === 'm4a') return isAacWithNoLeadIn(file)
  const track = file.format === 'mkv' ? matroskaTrack(file) : undefined
  return track ? track.isAac && !track.declaresDelay : file.format === 'aac'
}

/** Where AAC declares no lead-in, other programs keep the frame that our decoder drops. */
async function* withFirstFrame(blocks: AsyncIterable<Decoded>): AsyncGenerator<Decoded> {
  let hasBegun = false
  for await (const block of blocks) {
    if (!hasBegun && block.channelData.length > 0) {
      hasBegun = true
      const silence = new Float32Array(AAC_FRAME_SAMPLES)
      yield { ...block, channelData: block.channelData.map(() => silence) }
    }
    yield block
  }
}

/** The FLAC decoder falls silent at a damaged frame, which would pass for the end of the song. */
async function* unlessStalled(
  blocks: AsyncIterable<Decoded>,
  file: Container,
): AsyncGenerator<Decoded> {
  const decoded = { samples: 0, sampleRate: 1, fraction: 0 }
  for await (const block of blocks) {
    const { channelData, sampleRate, fraction } = block
    if (channelData.length > 0)
      Object.assign(decoded, {
        samples: decoded.samples + channelData[0].length,
        sampleRate,
        fraction,
      })
    yield block
  }
  const declaredSamples = file.read(file.start + 21, 5).readUIntBE(0, 5) % 2 ** 36
  const isShort = decoded.samples + decoded.sampleRate < declaredSamples
  // A file that is merely cut short gives audio up to its last bytes.
  if (isShort && (1 - decoded.fraction) * file.size > BLOCK_BYTES.lossless) {
    const seconds = Math.round(decoded.samples / decoded.sampleRate)
    throw new DescantError(`it is damaged at about ${seconds} s, and cannot be decoded past that`)
  }
}

/** An error that is not a `DescantError` is the decoder's own. */
export function decodeBuiltIn(file: Container): AsyncGenerator<Decoded> {
  const blocks = decodeAs(file, encodedAudio(file))
  if (isAacFromTheStart(file)) return withFirstFrame(blocks)
  return file.text(file.start, 4) === 'fLaC' ? unlessStalled(blocks, file) : blocks
}
