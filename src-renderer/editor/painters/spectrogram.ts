import { SPECTROGRAM_BANDS } from '#shared/api/media.ts'

/** From silence to loudest, rising steadily in lightness so that it reads without its colours. */
const RAMP = [
  [12, 11, 24],
  [30, 22, 72],
  [92, 36, 128],
  [186, 62, 112],
  [245, 140, 66],
  [253, 240, 178],
]

const COLOURS = new Uint32Array(
  Uint8ClampedArray.from({ length: 256 * 4 }, (_, i) => {
    const [level, channel] = [i >> 2, i % 4]
    if (channel === 3) return 255
    const at = (level / 255) * (RAMP.length - 1)
    const [below, above] = [RAMP[Math.floor(at)][channel], RAMP[Math.ceil(at)][channel]]
    return below + (above - below) * (at % 1)
  }).buffer,
)

/** One pixel a frame and band, with the low bands at the bottom. */
export function spectrogramImage(bytes: Uint8Array): ImageData {
  const frames = Math.floor(bytes.length / SPECTROGRAM_BANDS)
  const image = new ImageData(frames, SPECTROGRAM_BANDS)
  const pixels = new Uint32Array(image.data.buffer)
  for (let frame = 0; frame < frames; frame++) {
    for (let band = 0; band < SPECTROGRAM_BANDS; band++) {
      pixels[(SPECTROGRAM_BANDS - 1 - band) * frames + frame] =
        COLOURS[bytes[frame * SPECTROGRAM_BANDS + band]]
    }
  }
  return image
}
