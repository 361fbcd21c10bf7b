import { open } from 'node:fs/promises'

const HEADER_BYTES = 44

/** 16-bit integers clip at full scale; 32-bit floats keep every sample. */
export type SampleBits = 16 | 32

function header(
  dataBytes: number,
  channelCount: number,
  sampleRate: number,
  bits: SampleBits,
): Buffer {
  const frameBytes = (channelCount * bits) / 8
  const bytes = Buffer.alloc(HEADER_BYTES)
  bytes.write('RIFF', 0)
  bytes.writeUInt32LE(Math.min(HEADER_BYTES - 8 + dataBytes, 0xffffffff), 4)
  bytes.write('WAVEfmt ', 8)
  bytes.writeUInt32LE(16, 16)
  bytes.writeUInt16LE(bits === 16 ? 1 : 3, 20)
  bytes.writeUInt16LE(channelCount, 22)
  bytes.writeUInt32LE(sampleRate, 24)
  bytes.writeUInt32LE(sampleRate * frameBytes, 28)
  bytes.writeUInt16LE(frameBytes, 32)
  bytes.writeUInt16LE(bits, 34)
  bytes.write('data', 36)
  bytes.writeUInt32LE(Math.min(dataBytes, 0xffffffff), 40)
  return bytes
}

function interleave(channels: readonly Float32Array[], bits: SampleBits): Buffer {
  const length = channels.length * channels[0].length
  const frames = bits === 16 ? new Int16Array(length) : new Float32Array(length)
  channels.forEach((samples, channel) => {
    for (let i = 0, at = channel; i < samples.length; i++, at += channels.length) {
      frames[at] =
        bits === 32 ? samples[i] : Math.max(-32768, Math.min(32767, Math.round(samples[i] * 32768)))
    }
  })
  return Buffer.from(frames.buffer)
}

export function encodeWav(
  channels: readonly Float32Array[],
  sampleRate: number,
  bits: SampleBits = 16,
): Buffer {
  const data = interleave(channels, bits)
  return Buffer.concat([header(data.length, channels.length, sampleRate, bits), data])
}

export type Append = (channels: readonly Float32Array[], sampleRate: number) => Promise<void>

/** Writes audio as `fill` appends it, so that a long file is never held in memory. */
export async function writeWav(
  path: string,
  bits: SampleBits,
  fill: (append: Append) => Promise<void>,
): Promise<void> {
  await using file = await open(path, 'w')
  let head: Buffer = Buffer.alloc(HEADER_BYTES)
  let dataBytes = 0
  await file.writeFile(head)
  await fill(async (channels, sampleRate) => {
    const data = interleave(channels, bits)
    head = header((dataBytes += data.length), channels.length, sampleRate, bits)
    await file.writeFile(data)
  })
  await file.write(head, 0, HEADER_BYTES, 0)
}

/** Whether a file that this module wrote still has its header and all of its samples. */
export async function isWholeWav(path: string): Promise<boolean> {
  await using file = await open(path)
  const { buffer } = await file.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0)
  const dataBytes = Math.min((await file.stat()).size - HEADER_BYTES, 0xffffffff)
  return buffer.toString('latin1', 0, 4) === 'RIFF' && buffer.readUInt32LE(40) === dataBytes
}
