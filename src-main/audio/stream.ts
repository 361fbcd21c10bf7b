/** The one decoder behind analysis, waveform and playback, so that their times always agree. */
import decode, { type AudioData } from 'audio-decode'
import { DescantError, messageOf } from '#shared/errors.ts'
import { errorCode } from '../support/files.ts'
import { noProgress } from '../support/progress.ts'
import { withDeadline } from '../support/watchdog.ts'
import { Container } from './container.ts'

const BLOCK_BYTES = 1 << 18
/** A block takes some milliseconds; the last one of an MP4 with its index at the end, the whole song. */
const BLOCK_DEADLINE_MILLISECONDS = 120_000
/** What a WAV file of CD-quality playback audio can hold. */
export const LONGEST_SONG_HOURS = 6
const SAMPLE_RATES = { least: 4000, most: 768_000 }
const AAC_FRAME_SAMPLES = 1024

/** A stretch of audio. For mono, `left` and `right` are the same array. */
export interface Block {
  left: Float32Array
  right: Float32Array
  sampleRate: number
}

export async function* decodeBlocks(path: string, progress = noProgress): AsyncGenerator<Block> {
  using file = new Container(path)
  let primingSamples: number | undefined
  let firstRate: number | undefined
  let seconds = 0
  for await (const { channelData, sampleRate } of decodeFile(file, progress)) {
    if (channelData.length === 0) continue
    if (!(sampleRate >= SAMPLE_RATES.least && sampleRate <= SAMPLE_RATES.most)) {
      throw new DescantError(
        `its sample rate, ${sampleRate} Hz, is outside ${SAMPLE_RATES.least} to ${SAMPLE_RATES.most} Hz`,
      )
    }
    if (sampleRate !== (firstRate ??= sampleRate))
      throw new DescantError(
        'its sample rate changes part of the way through. Convert it to one rate',
      )
    primingSamples ??= Math.round(primingSeconds(file) * sampleRate)
    const skipped = Math.min(primingSamples, channelData[0].length)
    primingSamples -= skipped
    const channels = channelData.map((channel) => channel.subarray(skipped))
    if (file.format === 'wav' || file.format === 'aiff') channels.forEach(keepFinite)
    const [left, right = left] = channels.length > 2 ? [mixDown(channels)] : channels
    seconds += left.length / sampleRate
    refuseIfTooLong(seconds)
    yield { left, right, sampleRate }
  }
  if (seconds === 0)
    throw new DescantError('no audio could be decoded from it; it is probably damaged')
}

export function refuseIfTooLong(seconds: number): void {
  if (seconds > LONGEST_SONG_HOURS * 3600)
    throw new DescantError(`it is longer than ${LONGEST_SONG_HOURS} hours. Split it first`)
}

async function* decodeFile(
  file: Container,
  progress: (fraction: number) => void,
): AsyncGenerator<AudioData> {
  const decoder = await decode[file.format]().catch((error: unknown) => {
    throw missingDecoder(error) ?? error
  })
  try {
    let position = file.start
    for (const bytes of file.blocks({ start: file.start, end: file.size }, BLOCK_BYTES)) {
      // The WAV decoder counts on `slice` copying, which a Buffer's does not.
      yield await withDeadline(BLOCK_DEADLINE_MILLISECONDS, () => decoder(new Uint8Array(bytes)))
      progress((position += bytes.length) / file.size)
    }
    yield await withDeadline(BLOCK_DEADLINE_MILLISECONDS, () => decoder())
  } catch (error) {
    throw (
      missingDecoder(error) ??
      new DescantError(`it is damaged and cannot be decoded (${messageOf(error)})`)
    )
  } finally {
    decoder.free()
  }
}

/** A distributable build leaves the GPL decoders out. */
function missingDecoder(error: unknown): DescantError | undefined {
  if (errorCode(error) !== 'ERR_MODULE_NOT_FOUND') return undefined
  return new DescantError(
    'this build of Descant has no decoder for AAC, ALAC, AC-3 or DTS, because of their licence. Convert it to FLAC',
  )
}

/** The encoder's lead-in that an MP4 edit list skips, less the one frame that our decoder drops. */
function primingSeconds(file: Container): number {
  const track =
    file.format === 'm4a'
      ? file.boxes(['moov', 'trak']).find((each) => isSound(file, each))
      : undefined
  const edits = track && file.boxes(['edts', 'elst'], track).at(0)
  const media = track && file.boxes(['mdia', 'mdhd'], track).at(0)
  if (!edits || !media) return 0
  const [list, header] = [file.read(edits.start, 24), file.read(media.start, 24)]
  const mediaTime = list[0] === 1 ? Number(list.readBigInt64BE(16)) : list.readInt32BE(12)
  const timescale = header.readUInt32BE(header[0] === 1 ? 20 : 12)
  return timescale > 0 ? Math.max(0, mediaTime - AAC_FRAME_SAMPLES) / timescale : 0
}

function isSound(file: Container, track: { start: number; end: number }): boolean {
  return file.boxes(['mdia', 'hdlr'], track).some(({ start }) => file.text(start + 8, 4) === 'soun')
}

/** One NaN in a float file would otherwise spread through every feature. */
function keepFinite(samples: Float32Array): void {
  for (let i = 0; i < samples.length; i++) if (!Number.isFinite(samples[i])) samples[i] = 0
}

/** Formats order surround channels differently; their mean keeps the centre voice in any order. */
function mixDown(channels: readonly Float32Array[]): Float32Array {
  const mixed = new Float32Array(channels[0].length)
  for (const channel of channels) {
    for (let i = 0; i < mixed.length; i++) mixed[i] += channel[i] / channels.length
  }
  return mixed
}
