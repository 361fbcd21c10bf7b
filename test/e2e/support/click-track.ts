import { createMp3Encoder } from 'wasm-media-encoders'
import { seededRandom } from '#main/support/random.ts'

const RATE = 22050
export const TRACK_SECONDS = 480
export const CLICK_EVERY_SECONDS = 4

/**
 * A variable-bit-rate MP3: a click every few seconds over a soft tone. Noise makes its first half
 * far larger than its second, so that a player seeking by byte position lands minutes away.
 */
export async function clickTrack(): Promise<Buffer> {
  const encoder = await createMp3Encoder()
  encoder.configure({ sampleRate: RATE, channels: 1, vbrQuality: 4 })
  const random = seededRandom(1)
  const chunks: Buffer[] = []
  const block = new Float32Array(CLICK_EVERY_SECONDS * RATE)
  for (let seconds = 0; seconds < TRACK_SECONDS; seconds += CLICK_EVERY_SECONDS) {
    const noise = seconds < TRACK_SECONDS / 2 ? 0.1 : 0
    for (let i = 0; i < block.length; i++) {
      const level = i < 0.02 * RATE ? 0.8 : 0.03
      block[i] = level * Math.sin((2 * Math.PI * 1000 * i) / RATE) + noise * (random() - 0.5)
    }
    chunks.push(Buffer.from(encoder.encode([block])))
  }
  return Buffer.concat([...chunks, Buffer.from(encoder.finalize())])
}
