/** A small source-filter singer and a band to sing with, for sample songs and tests. */
import type { Span } from '#shared/timeline/segment.ts'
import type { Random } from '../support/random.ts'

export const SYNTHESIS_RATE = 22050

export interface Voice {
  pitchHertz: number
  /** Above 1 for a shorter vocal tract. */
  formantScale: number
  breathiness: number
}

/** The first four formants, in hertz, of a, e, i, o and u. */
const VOWELS = [
  [730, 1090, 2440, 3400],
  [530, 1840, 2480, 3500],
  [300, 2200, 2950, 3600],
  [500, 840, 2410, 3300],
  [330, 870, 2240, 3300],
]
/** Those of a closed mouth, as in m or n. */
const CLOSED = [250, 1100, 2200, 3200]
const BANDWIDTHS = [80, 100, 140, 200]
const PENTATONIC = [-3, 0, 2, 4, 7, 9]
const CHORDS = [
  [0, 4, 7],
  [-3, 0, 4],
  [-7, -3, 0],
  [-5, -1, 2],
]

const pick = <T>(choices: readonly T[], random: Random): T =>
  choices[Math.floor(random() * choices.length)]
const transpose = (hertz: number, semitones: number): number => hertz * 2 ** (semitones / 12)
const toSamples = (seconds: number): number => Math.round(seconds * SYNTHESIS_RATE)

/** A two-pole resonance whose frequency may change at every sample. */
function resonator(): (input: number, hertz: number, bandwidthHertz: number) => number {
  let [last, beforeLast] = [0, 0]
  return (input, hertz, bandwidthHertz) => {
    const radius = Math.exp((-Math.PI * bandwidthHertz) / SYNTHESIS_RATE)
    const feedback = 2 * radius * Math.cos((2 * Math.PI * hertz) / SYNTHESIS_RATE)
    const output = (1 - feedback + radius ** 2) * input + feedback * last - radius ** 2 * beforeLast
    beforeLast = last
    return (last = output)
  }
}

function scaleTo(samples: Float32Array, rms: number): Float32Array {
  const gain = rms / Math.sqrt(samples.reduce((total, x) => total + x * x, 1e-12) / samples.length)
  return samples.map((sample) => sample * gain)
}

function singPhrase(voice: Voice, seconds: number, random: Random): Float32Array {
  const samples = new Float32Array(toSamples(seconds))
  const tract = BANDWIDTHS.map(resonator)
  const teeth = resonator()
  const formants = [...CLOSED]
  let [pitch, phase, level, wander] = [voice.pitchHertz * 0.9, 0, 0, 0]
  for (let start = 0; start < samples.length;) {
    const length = toSamples(pick([0.22, 0.3, 0.3, 0.45, 0.7], random))
    const note = transpose(voice.pitchHertz, pick(PENTATONIC, random))
    const vowel = pick(VOWELS, random)
    const isHissed = random() < 0.35
    for (let i = start; i < Math.min(start + length, samples.length); i++) {
      const age = (i - start) / SYNTHESIS_RATE
      const inConsonant = age < 0.07
      const isEnding = samples.length - i < toSamples(0.05)
      level += 0.004 * ((isEnding ? 0 : inConsonant ? (isHissed ? 0.05 : 0.5) : 1) - level)
      pitch += 0.001 * ((inConsonant ? note * 0.93 : note) - pitch)
      wander += 0.002 * (random() - 0.5 - wander)
      const vibrato = 0.03 * Math.min(1, age / 0.5) * Math.sin(2 * Math.PI * 5.5 * age)
      phase = (phase + (pitch * (1 + vibrato + wander)) / SYNTHESIS_RATE) % 1
      // The slope of the air flow through the vocal folds, which are open for 60% of a period.
      const open = phase / 0.6
      const pulse = open < 1 ? 2 * open - 3 * open ** 2 : -Math.exp(-(open - 1) * 25)
      let sound = level * (pulse + voice.breathiness * (random() - 0.5))
      tract.forEach((resonate, k) => {
        formants[k] += 0.0015 * ((inConsonant ? CLOSED : vowel)[k] - formants[k])
        sound = resonate(sound, formants[k] * voice.formantScale, BANDWIDTHS[k])
      })
      samples[i] = sound + teeth(isHissed && inConsonant ? 0.15 * (random() - 0.5) : 0, 6000, 1500)
    }
    start += length
  }
  return scaleTo(samples, 0.11)
}

export function sing(
  voice: Voice,
  phrases: readonly Span[],
  seconds: number,
  random: Random,
): Float32Array {
  const samples = new Float32Array(toSamples(seconds) + 1)
  for (const { startSeconds, endSeconds } of phrases) {
    samples.set(singPhrase(voice, endSeconds - startSeconds, random), toSamples(startSeconds))
  }
  return samples.subarray(0, -1)
}

/** Karplus and Strong's plucked string. */
function pluck(into: Float32Array, atSeconds: number, hertz: number, random: Random): void {
  const string = Float32Array.from(
    { length: Math.round(SYNTHESIS_RATE / hertz) },
    () => random() - 0.5,
  )
  const note = into.subarray(toSamples(atSeconds), toSamples(atSeconds + 1.5))
  for (let i = 0; i < note.length; i++) {
    const at = i % string.length
    string[at] = 0.498 * (string[at] + string[(at + 1) % string.length])
    note[i] += string[at] * (1 - i / note.length)
  }
}

/** Arpeggios to the left, and a lower string on the beat to the right. */
export function accompany(
  keyHertz: number,
  seconds: number,
  random: Random,
): [Float32Array, Float32Array] {
  const [high, low] = [new Float32Array(toSamples(seconds)), new Float32Array(toSamples(seconds))]
  const stepSeconds = 0.24 + 0.08 * random()
  for (let step = 0; step * stepSeconds < seconds - 0.5; step++) {
    const chord = CHORDS[(step >> 3) % CHORDS.length]
    pluck(high, step * stepSeconds, transpose(keyHertz, chord[step % 3]), random)
    if (step % 2 === 0) pluck(low, step * stepSeconds, transpose(keyHertz / 2, chord[0]), random)
  }
  const panned = (share: number): Float32Array =>
    scaleTo(
      high.map((sample, i) => share * sample + (1 - share) * low[i]),
      0.05,
    )
  return [panned(0.75), panned(0.25)]
}
