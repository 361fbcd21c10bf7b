/**
 * The short-time Fourier transform. Frame i stands for samples i * hop up to (i + 1) * hop, and its
 * window is centred there. Beyond its ends the signal is silent.
 */
import { realFft } from './fft.ts'

export interface Framing {
  sampleRate: number
  windowSamples: number
  hopSamples: number
  /** At least the window; the rest is padded with zeros. */
  fftSamples: number
}

export function frameCount(sampleCount: number, { hopSamples }: Framing): number {
  return Math.ceil(sampleCount / hopSamples)
}

export function binCount({ fftSamples }: Framing): number {
  return fftSamples / 2 + 1
}

export function hopSeconds({ hopSamples, sampleRate }: Framing): number {
  return hopSamples / sampleRate
}

const windows = new Map<number, Float32Array>()

/** The periodic Hann window. It is shared, so do not change it. */
export function hann(length: number): Float32Array {
  const window =
    windows.get(length) ??
    Float32Array.from({ length }, (_, i) => Math.sin((Math.PI * i) / length) ** 2)
  windows.set(length, window)
  return window
}

export function firstSample(frame: number, { windowSamples, hopSamples }: Framing): number {
  return frame * hopSamples + ((hopSamples - windowSamples) >> 1)
}

/** Gives any frame's complex spectrum, in a buffer that the next call overwrites. */
export function spectra(samples: Float32Array, framing: Framing): (frame: number) => Float32Array {
  const fft = realFft(framing.fftSamples)
  const window = hann(framing.windowSamples)
  const windowed = new Float32Array(framing.fftSamples)
  const spectrum = new Float32Array(2 * binCount(framing))
  return (frame) => {
    const offset = firstSample(frame, framing)
    const from = Math.max(0, -offset)
    const to = Math.min(window.length, samples.length - offset)
    if (from > 0 || to < window.length) windowed.fill(0)
    for (let i = from; i < to; i++) windowed[i] = samples[offset + i] * window[i]
    fft.forward(windowed, spectrum)
    return spectrum
  }
}

/** Gives any frame's power spectrum, in a buffer that the next call overwrites. */
export function powerSpectra(
  samples: Float32Array,
  framing: Framing,
): (frame: number) => Float32Array {
  const spectrumOf = spectra(samples, framing)
  const power = new Float32Array(binCount(framing))
  return (frame) => {
    const spectrum = spectrumOf(frame)
    for (let bin = 0; bin < power.length; bin++) {
      const real = spectrum[2 * bin]
      const imaginary = spectrum[2 * bin + 1]
      power[bin] = real * real + imaginary * imaginary
    }
    return power
  }
}

/** The signals whose frames are nearest to the given spectra, by weighted overlap-add. */
export function inverseStfts(
  spectraOf: (frame: number) => readonly Float32Array[],
  signalCount: number,
  sampleCount: number,
  framing: Framing,
): Float32Array[] {
  const fft = realFft(framing.fftSamples)
  const window = hann(framing.windowSamples)
  const piece = new Float32Array(framing.fftSamples)
  const signals = Array.from({ length: signalCount }, () => new Float32Array(sampleCount))
  const weights = new Float32Array(sampleCount)
  function addWindowed(sums: Float32Array, values: Float32Array, offset: number): void {
    const to = Math.min(window.length, sampleCount - offset)
    for (let i = Math.max(0, -offset); i < to; i++) sums[offset + i] += values[i] * window[i]
  }
  for (let frame = 0; frame < frameCount(sampleCount, framing); frame++) {
    const offset = firstSample(frame, framing)
    spectraOf(frame).forEach((spectrum, signal) => {
      fft.inverse(spectrum, piece)
      addWindowed(signals[signal], piece, offset)
    })
    addWindowed(weights, window, offset)
  }
  for (const samples of signals) for (let i = 0; i < sampleCount; i++) samples[i] /= weights[i]
  return signals
}

export function inverseStft(
  spectrumOf: (frame: number) => Float32Array,
  sampleCount: number,
  framing: Framing,
): Float32Array {
  return inverseStfts((frame) => [spectrumOf(frame)], 1, sampleCount, framing)[0]
}
