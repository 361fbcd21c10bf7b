import loadSpeex from '@echogarden/speex-resampler-wasm/simd'
import { concatenate } from '../support/recording.ts'

const speex = await loadSpeex()
/** Speex's windowed sinc, of 0 to 10. At 5 the stop band is about 100 dB down. */
const QUALITY = 5
const BLOCK_SAMPLES = 16384

/** Resamples one channel as it arrives, with no delay. Call `finish` once, whatever happens. */
export class Resampler {
  readonly #ratio: number
  readonly #outputCapacity: number
  readonly #state: number
  /** In words: the input count, the output count, the input block, the output block. */
  readonly #memory: number
  #samplesIn = 0
  #samplesOut = 0

  constructor(fromRate: number, toRate: number) {
    this.#ratio = toRate / fromRate
    this.#outputCapacity = Math.ceil(BLOCK_SAMPLES * this.#ratio) + 16
    this.#memory = speex._malloc(4 * (2 + BLOCK_SAMPLES + this.#outputCapacity))
    this.#state = speex._speex_resampler_init(1, fromRate, toRate, QUALITY, 0)
    speex._speex_resampler_skip_zeros(this.#state)
  }

  push(samples: Float32Array): Float32Array {
    if (this.#ratio === 1) return samples.slice()
    const counts = this.#memory / 4
    const input = counts + 2
    const output = input + BLOCK_SAMPLES
    const resampled = new Float32Array(Math.ceil(samples.length * this.#ratio) + 16)
    let written = 0
    for (let read = 0; read < samples.length; read += speex.HEAPU32[counts]) {
      const block = samples.subarray(read, read + BLOCK_SAMPLES)
      speex.HEAPF32.set(block, input)
      speex.HEAPU32.set([block.length, this.#outputCapacity], counts)
      speex._speex_resampler_process_float(
        this.#state,
        0,
        4 * input,
        4 * counts,
        4 * output,
        4 * counts + 4,
      )
      const count = speex.HEAPU32[counts + 1]
      resampled.set(speex.HEAPF32.subarray(output, output + count), written)
      written += count
    }
    this.#samplesIn += samples.length
    this.#samplesOut += written
    return resampled.subarray(0, written)
  }

  /** Returns the samples still in the filter, and frees it. */
  finish(): Float32Array {
    const owed = Math.max(0, Math.round(this.#samplesIn * this.#ratio) - this.#samplesOut)
    const silence = new Float32Array(2 * speex._speex_resampler_get_input_latency(this.#state))
    const tail = this.push(silence).subarray(0, owed)
    speex._speex_resampler_destroy(this.#state)
    speex._free(this.#memory)
    return tail
  }
}

export function resample(samples: Float32Array, fromRate: number, toRate: number): Float32Array {
  const resampler = new Resampler(fromRate, toRate)
  return concatenate([resampler.push(samples), resampler.finish()])
}
