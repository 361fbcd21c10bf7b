import { PEAKS_PER_SECOND } from '#shared/api/media.ts'
import type { Block } from './stream.ts'

/** Collects a waveform's outline, as `mediaUrl.peaks` describes it, from blocks as they are decoded. */
export class PeakMeter {
  readonly #peaks: number[] = []
  #position = 0

  add({ left, right, sampleRate }: Block): void {
    const stepSamples = sampleRate / PEAKS_PER_SECOND
    for (let i = 0; i < left.length;) {
      const step = Math.floor((this.#position + i) / stepSamples)
      const end = Math.min(left.length, Math.ceil((step + 1) * stepSamples) - this.#position)
      let peak = this.#peaks.at(step) ?? 0
      do peak = Math.max(peak, Math.abs(left[i]), Math.abs(right[i]))
      while (++i < end)
      this.#peaks[step] = peak
    }
    this.#position += left.length
  }

  bytes(): Uint8Array {
    return Uint8Array.from(this.#peaks, (peak) => Math.min(255, Math.round(peak * 255)))
  }
}
