import { realFft } from './fft.ts'
import { binCount, spectra, type Framing } from './stft.ts'

/** Keeps the delay of an empty bin at zero. */
const POWER_FLOOR = 1e-20

/**
 * Gives any frame's group delay, in samples after the window's centre, in a buffer that the next
 * call overwrites. It is the real part of the spectrum under the window t h(t) over that under h(t)
 * (Su and Yang, equation 5), which needs no unwrapping of the phase.
 */
export function groupDelays(
  samples: Float32Array,
  framing: Framing,
): (frame: number) => Float32Array {
  const spectrumOf = spectra(samples, framing)
  const fft = realFft(framing.fftSamples)
  const windowed = new Float32Array(framing.fftSamples)
  const timed = new Float32Array(2 * binCount(framing))
  const delays = new Float32Array(binCount(framing))
  return (frame) => {
    const plain = spectrumOf(frame)
    fft.inverse(plain, windowed)
    for (let t = 0; t < windowed.length; t++) windowed[t] *= t - framing.windowSamples / 2
    fft.forward(windowed, timed)
    for (let bin = 0; bin < delays.length; bin++) {
      const real = plain[2 * bin]
      const imaginary = plain[2 * bin + 1]
      delays[bin] =
        (timed[2 * bin] * real + timed[2 * bin + 1] * imaginary) /
        (real * real + imaginary * imaginary + POWER_FLOOR)
    }
    return delays
  }
}
