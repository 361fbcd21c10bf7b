import { describe, expect, it } from 'vitest'
import { localMaxima, medianFilter } from '#main/dsp/curves.ts'
import { deltas } from '#main/dsp/deltas.ts'
import { bandEnergies, bandEnergySink } from '#main/dsp/band-energies.ts'
import { leastFftSize } from '#main/dsp/fft.ts'
import { melFilterbank } from '#main/dsp/mel.ts'
import { mfcc } from '#main/dsp/mfcc.ts'
import {
  HISTOGRAM_BINS,
  panningCoefficients,
  panningHistogram,
  stereoWidth,
} from '#main/dsp/panning.ts'
import { allPoleCepstrum, auditoryFilterbank, levinsonDurbin, plpCepstra } from '#main/dsp/plp.ts'
import { resample, Resampler } from '#main/dsp/resample.ts'
import { inverseStft, spectra } from '#main/dsp/stft.ts'
import { argmax, rowOf } from '#main/support/matrix.ts'
import { seededRandom } from '#main/support/random.ts'
import { concatenate } from '#main/support/recording.ts'
import scipyMfcc from '../../references/mfcc.json'
import { matrixOf, signal, signalToNoise } from '../../support/random.ts'

const RATE = 16000
const FRAMING = { sampleRate: RATE, windowSamples: 512, hopSamples: 256, fftSamples: 512 }
const BANDS = { bandCount: 20, lowHertz: 0, highHertz: 8000 }
const tone = (hertz, rate = RATE) => signal(1, rate, (t) => Math.sin(2 * Math.PI * hertz * t))
const noise = (seed) => signal(1, RATE, seededRandom(seed)).map((value) => value - 0.5)

describe('spectra', () => {
  it('gives SciPy’s MFCCs', () => {
    const square = (t) => Math.sign(Math.sin(2 * Math.PI * 173.3 * t + 0.1))
    const samples = signal(
      0.256,
      RATE,
      (t) => 0.5 * Math.sin(2 * Math.PI * (100 * t + 14000 * t * t)) + 0.1 * square(t),
    )
    const cepstra = mfcc(samples, FRAMING, { ...BANDS, coefficientCount: 13 })
    expect(cepstra.rows).toBe(scipyMfcc.length)
    scipyMfcc.flat().forEach((expected, i) => expect(cepstra.data[i]).toBeCloseTo(expected, 2))
  })

  it('inverts the STFT', () => {
    const samples = noise(1)
    expect(
      signalToNoise(samples, inverseStft(spectra(samples, FRAMING), samples.length, FRAMING)),
    ).toBeGreaterThan(100)
  })

  it.each([1, 100, 255, 5000])('gives the same bands from a stream in pieces of %i', (size) => {
    const [samples, bank] = [noise(2).subarray(0, 7001), melFilterbank(FRAMING, BANDS)]
    const sink = bandEnergySink(FRAMING, bank, 2)
    for (let at = 0; at < samples.length; at += size) sink.push(samples.subarray(at, at + size))
    expect(sink.finish()).toEqual(bandEnergies(samples, FRAMING, bank))
  })
})

describe('resampling', () => {
  it.each([8000, 22050, 44100, 44101, 192000])(
    'keeps a tone’s level and phase from %i Hz',
    (rate) => {
      const resampled = resample(tone(1000, rate), rate, RATE)
      expect(resampled).toHaveLength(RATE)
      expect(signalToNoise(tone(1000), resampled, 200)).toBeGreaterThan(60)
    },
  )

  it('gives the same samples however the input is divided', () => {
    const [samples, resampler] = [noise(7), new Resampler(44100, RATE)]
    const pieces = [0, 1, 2, 90, 5000].map((start, i, starts) =>
      resampler.push(samples.subarray(start, starts[i + 1])),
    )
    expect(concatenate([...pieces, resampler.finish()])).toEqual(resample(samples, 44100, RATE))
  })

  it('does not fold a tone above the new Nyquist frequency back in', () => {
    const folded = resample(tone(9500, 44100), 44100, RATE).subarray(200, -200)
    expect(Math.max(...folded.map(Math.abs))).toBeLessThan(1e-3)
  })
})

describe('panning', () => {
  const histogramOf = (leftGain, rightGain) => {
    const [left, right] = [leftGain, rightGain].map((gain) =>
      spectra(
        noise(3).map((x) => gain * x),
        FRAMING,
      )(10),
    )
    const histogram = new Float32Array(HISTOGRAM_BINS)
    panningHistogram(left, right, histogram)
    return histogram
  }

  // At 67.5 degrees R is 0.75, which the thesis warps to -0.5 + 2.5 * 0.75 - 0.75^2.
  it.each([
    [0, 0],
    [45, 31],
    [67.5, Math.floor(0.8125 * HISTOGRAM_BINS)],
    [90, HISTOGRAM_BINS - 1],
  ])('puts a source at %d degrees in bin %i', (degrees, bin) => {
    const angle = (degrees * Math.PI) / 180
    const histogram = histogramOf(Math.sin(angle), Math.cos(angle))
    expect(argmax(histogram)).toBe(bin)
    expect(histogram[bin]).toBeCloseTo(1, 4)
  })

  it('stays finite in silence', () => {
    const silence = new Float32Array(2000)
    expect(panningCoefficients(silence, silence, FRAMING).data.every(Number.isFinite)).toBe(true)
  })

  it('finds no width in mono, however it is panned', () => {
    expect(
      stereoWidth(
        noise(4),
        noise(4).map((x) => -0.3 * x),
      ),
    ).toBeCloseTo(0, 6)
    expect(stereoWidth(noise(4), noise(5))).toBeGreaterThan(0.99)
  })
})

describe('PLP', () => {
  const plp = (samples, framing) =>
    plpCepstra(bandEnergies(samples, framing, auditoryFilterbank(framing)))

  it('solves a second-order process from its autocorrelation', () => {
    const [a, b] = [0.9, -0.5]
    const lags = [1, a / (1 - b)]
    for (let lag = 2; lag <= 4; lag++) lags.push(a * lags[lag - 1] + b * lags[lag - 2])
    const polynomial = new Float64Array(5)
    expect(levinsonDurbin(Float64Array.from(lags), polynomial)).toBeCloseTo(
      1 - a * lags[1] - b * lags[2],
      10,
    )
    expect([...polynomial]).toEqual([1, -a, -b, 0, 0].map((value) => expect.closeTo(value, 10)))
  })

  it('gives a single pole p the cepstrum p^n / n', () => {
    const cepstrum = new Float32Array(5)
    allPoleCepstrum(Float64Array.of(1, -0.8, 0, 0, 0), Math.E, cepstrum)
    expect([...cepstrum]).toEqual(
      [1, ...[1, 2, 3, 4].map((n) => 0.8 ** n / n)].map((value) => expect.closeTo(value, 6)),
    )
  })

  it('follows the cube-root law: a gain moves only the zeroth coefficient', () => {
    const [quiet, loud] = [1, 10].map((gain) =>
      rowOf(
        plp(
          noise(6).map((x) => gain * x),
          FRAMING,
        ),
        20,
      ),
    )
    loud.forEach((value, n) =>
      expect(value - quiet[n]).toBeCloseTo(n === 0 ? Math.log(100) / 3 : 0, 3),
    )
  })
})

describe('curves', () => {
  it('gives a ramp’s slope as its delta', () => {
    expect(rowOf(deltas(matrixOf(9, 2, (row, column) => row * (column + 2))), 4)).toEqual(
      Float32Array.of(2, 3),
    )
  })

  it('removes a spike and keeps a step', () => {
    expect([...medianFilter(Float32Array.of(0, 0, 9, 0, 0, 5, 5, 5), 1)]).toEqual([
      0, 0, 0, 0, 0, 5, 5, 5,
    ])
  })

  it('finds a plateau once, and not a lesser peak within reach', () => {
    expect(localMaxima(Float32Array.of(0, 3, 3, 3, 0, 2, 0, 0, 0, 1, 0), 2)).toEqual([2, 9])
  })
})

it('rounds a window up to 32 times a product of 2, 3 and 5', () => {
  expect([1, 224, 706, 1024, 2822, 3072].map(leastFftSize)).toEqual([
    32, 256, 768, 1024, 2880, 3072,
  ])
})
