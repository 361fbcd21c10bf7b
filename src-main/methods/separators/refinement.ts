/**
 * Runs the refiner, a second network that mends what the mask left in and left out below 3.5 kHz.
 * It must agree with resources/recipe/voice_recipe/refinement.py.
 */
import { binCount, frameCount, inverseStft, spectra, type Framing } from '../../dsp/stft.ts'
import { bundledSession } from '../bundled.ts'

export const REFINER_FILE = 'refiner.onnx'
export const REFINER_RATE = 8000

const framingOf = (windowSamples: number, hopSamples: number): Framing => ({
  sampleRate: REFINER_RATE,
  windowSamples,
  hopSamples,
  fftSamples: windowSamples,
})
const FRAMING = framingOf(1024, 320)
const WIENER_FRAMINGS = [framingOf(2048, 640), framingOf(256, 80)]
/** Every hop divides this, so a part of a song that starts at a multiple has the song's frames. */
export const REFINER_GRID_SAMPLES = 640

const BIN_COUNT = 448
/** A frame has a real and an imaginary part for each bin. */
const FRAME_FLOATS = 2 * BIN_COUNT
/** An output depends on this many frames each way. */
const CONTEXT_FRAMES = 44
const BLOCK_FRAMES = 500

const refiner = bundledSession(REFINER_FILE)

/** What a Wiener filter with these two as its models would add to the voice. */
function wienerChange(voice: Float32Array, music: Float32Array, framing: Framing): Float32Array {
  const [voiceOf, musicOf] = [spectra(voice, framing), spectra(music, framing)]
  function changeAt(frame: number): Float32Array {
    const [own, other] = [voiceOf(frame), musicOf(frame)]
    for (let re = 0, im = 1; re < own.length; re += 2, im += 2) {
      const power = own[re] * own[re] + own[im] * own[im]
      const gain = power / (power + other[re] * other[re] + other[im] * other[im] + 1e-20)
      own[re] = gain * (own[re] + other[re]) - own[re]
      own[im] = gain * (own[im] + other[im]) - own[im]
    }
    return own
  }
  return inverseStft(changeAt, voice.length, framing)
}

/**
 * What to add to the masked voice. All three are at `REFINER_RATE`. Blocks overlap by all that an
 * output depends on, so their length changes nothing.
 */
export async function refinementOf(
  mix: Float32Array,
  voice: Float32Array,
  blockFrames = BLOCK_FRAMES,
): Promise<Float32Array> {
  const session = await refiner()
  const music = mix.map((sample, i) => sample - voice[i])
  const estimates = [
    voice,
    music,
    ...WIENER_FRAMINGS.map((framing) => wienerChange(voice, music, framing)),
  ].map((samples) => spectra(samples, FRAMING))
  const frames = frameCount(mix.length, FRAMING)
  const changes = new Float32Array(frames * FRAME_FLOATS)
  for (let start = 0; start < frames; start += blockFrames) {
    const first = Math.max(0, start - CONTEXT_FRAMES)
    const count = Math.min(frames, start + blockFrames + CONTEXT_FRAMES) - first
    const data = new Float32Array(estimates.length * count * FRAME_FLOATS)
    estimates.forEach((spectrumOf, estimate) => {
      for (let i = 0; i < count; i++)
        data.set(
          spectrumOf(first + i).subarray(0, FRAME_FLOATS),
          (estimate * count + i) * FRAME_FLOATS,
        )
    })
    const shape = [estimates.length, count, BIN_COUNT, 2]
    const { change } = await session.run({ estimates: { shape, data } })
    const wanted = change.data.subarray((start - first) * FRAME_FLOATS)
    changes.set(wanted.subarray(0, blockFrames * FRAME_FLOATS), start * FRAME_FLOATS)
  }
  const spectrum = new Float32Array(2 * binCount(FRAMING))
  function changeAt(frame: number): Float32Array {
    spectrum.set(changes.subarray(frame * FRAME_FLOATS, (frame + 1) * FRAME_FLOATS))
    return spectrum
  }
  return inverseStft(changeAt, mix.length, FRAMING)
}
