/** Panning coefficients (thesis 3.1.3): the cepstrum of where, from left to right, a frame sounds. */
import { dot, sum, zeros, type Matrix } from '../support/matrix.ts'
import { dctBasis } from './mfcc.ts'
import { frameCount, spectra, type Framing } from './stft.ts'

/** Odd, so that a centred voice falls in the middle of a bin and not on an edge. */
export const HISTOGRAM_BINS = 63
/** The share given to an empty bin, whose logarithm would be infinite. */
const EMPTY_BIN_SHARE = 1e-4

/** R_W: stretches the centre, where hearing is keenest. Maps 0..1 onto itself. */
export function warpAzimuth(ratio: number): number {
  return ratio >= 0.5 ? -0.5 + 2.5 * ratio - ratio * ratio : 1 - warpAzimuth(1 - ratio)
}

/** H': fills `histogram` with each direction's share of |L + R|, from hard right to hard left. */
export function panningHistogram(
  left: Float32Array,
  right: Float32Array,
  histogram: Float32Array,
): void {
  histogram.fill(0)
  for (let at = 0; at < left.length; at += 2) {
    const leftMagnitude = Math.sqrt(left[at] ** 2 + left[at + 1] ** 2)
    const rightMagnitude = Math.sqrt(right[at] ** 2 + right[at + 1] ** 2)
    const ratio = (2 / Math.PI) * Math.atan2(leftMagnitude, rightMagnitude)
    const bin = Math.min(Math.floor(histogram.length * warpAzimuth(ratio)), histogram.length - 1)
    histogram[bin] += Math.sqrt((left[at] + right[at]) ** 2 + (left[at + 1] + right[at + 1]) ** 2)
  }
  const total = sum(histogram) || 1
  for (let bin = 0; bin < histogram.length; bin++) histogram[bin] /= total
}

/** Frames by coefficients. The DCT is the inverse FFT of the histogram and its mirror image. */
export function panningCoefficients(
  left: Float32Array,
  right: Float32Array,
  framing: Framing,
  coefficientCount = 20,
): Matrix {
  const leftSpectrum = spectra(left, framing)
  const rightSpectrum = spectra(right, framing)
  const basis = dctBasis(coefficientCount, HISTOGRAM_BINS)
  const histogram = new Float32Array(HISTOGRAM_BINS)
  const coefficients = zeros(frameCount(left.length, framing), coefficientCount)
  for (let frame = 0; frame < coefficients.rows; frame++) {
    panningHistogram(leftSpectrum(frame), rightSpectrum(frame), histogram)
    for (let bin = 0; bin < HISTOGRAM_BINS; bin++)
      histogram[bin] = Math.log(histogram[bin] + EMPTY_BIN_SHARE)
    for (let n = 0; n < coefficientCount; n++) {
      coefficients.data[frame * coefficientCount + n] = dot(basis[n], histogram)
    }
  }
  return coefficients
}

/**
 * The share of the left channel's energy that no scaling of the right explains. It is 0 for mono,
 * also when that is panned to one side or inverted.
 */
export function stereoWidth(left: Float32Array, right: Float32Array): number {
  const energies = dot(left, left) * dot(right, right)
  return energies > 0 ? 1 - dot(left, right) ** 2 / energies : 0
}
