import loadPffft from '@echogarden/pffft-wasm/simd'

const pffft = await loadPffft()
const REAL = 0
const FORWARD = 0
const BACKWARD = 1

/** A real FFT. A spectrum holds size / 2 + 1 bins, as real and imaginary parts in turn. */
export interface RealFft {
  forward(signal: Float32Array, spectrum: Float32Array): void
  inverse(spectrum: Float32Array, signal: Float32Array): void
}

const plans = new Map<number, RealFft>()

/** `size` is a multiple of 32 with no prime factor above 5. Plans are made once and kept. */
export function realFft(size: number): RealFft {
  const plan = plans.get(size) ?? createPlan(size)
  plans.set(size, plan)
  return plan
}

/** The least size that `realFft` takes and that holds this many samples. */
export function leastFftSize(samples: number): number {
  for (let multiple = Math.max(1, Math.ceil(samples / 32)); ; multiple++) {
    let rest = multiple
    for (const factor of [2, 3, 5]) while (rest % factor === 0) rest /= factor
    if (rest === 1) return 32 * multiple
  }
}

function createPlan(size: number): RealFft {
  const setup = size % 32 === 0 ? pffft._pffft_new_setup(size, REAL) : 0
  if (!setup) throw new RangeError(`Expected an FFT size of 32 * 2^a * 3^b * 5^c, got ${size}.`)
  const buffer = pffft._pffft_aligned_malloc(size * 4)
  const work = pffft._pffft_aligned_malloc(size * 4)
  const at = buffer / 4
  // PFFFT packs the real Nyquist bin where the DC bin's imaginary part would be.
  return {
    forward(signal, spectrum) {
      pffft.HEAPF32.set(signal, at)
      pffft._pffft_transform_ordered(setup, buffer, buffer, work, FORWARD)
      spectrum.set(pffft.HEAPF32.subarray(at, at + size))
      spectrum[size] = spectrum[1]
      spectrum[1] = spectrum[size + 1] = 0
    },
    inverse(spectrum, signal) {
      const heap = pffft.HEAPF32
      heap.set(spectrum.subarray(0, size), at)
      heap[at + 1] = spectrum[size]
      pffft._pffft_transform_ordered(setup, buffer, buffer, work, BACKWARD)
      for (let i = 0; i < size; i++) signal[i] = heap[at + i] / size
    },
  }
}
