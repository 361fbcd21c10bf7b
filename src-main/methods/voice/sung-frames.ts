/** What the singer models are given. It must agree with resources/recipe/voice_recipe/sung_frames.py. */
import { rowOf, scaleInPlace, selectRows, sum, zeros, type Matrix } from '../../support/matrix.ts'
import type { NetworkOutput } from './network.ts'

/** Frames in which the voice is 15 dB below its mean are pauses, and hold mostly backing. */
const LEAST_VOICE_SHARE = 0.03
const STEP_FRAMES = 50
const FEWEST_STEP_FRAMES = 10
/** Another singer may take over after a longer pause than this, so no step reaches across one. */
const LONGEST_PAUSE_FRAMES = 20

export interface SungFrames {
  /** The numbers of the frames in each step of about a second. */
  steps: number[][]
  /** The voice's mean power in those frames. */
  level: number
}

function voicePowerAt({ power, mask }: NetworkOutput, frame: number, gains: Float32Array): number {
  const bands = rowOf(power, frame)
  mask.read(frame, gains)
  let total = 0
  for (let b = 0; b < bands.length; b++) total += bands[b] * gains[b] * gains[b]
  return total / bands.length
}

/** Splits rising frame numbers at their pauses, and each phrase into nearly equal steps. */
export function divideIntoSteps(frames: readonly number[]): number[][] {
  const phrases: number[][] = []
  frames.forEach((frame, i) => {
    if (i === 0 || frame - frames[i - 1] > LONGEST_PAUSE_FRAMES) phrases.push([])
    phrases[phrases.length - 1].push(frame)
  })
  return phrases
    .filter(({ length }) => length >= FEWEST_STEP_FRAMES)
    .flatMap((phrase) => {
      const count = Math.max(1, Math.round(phrase.length / STEP_FRAMES))
      const edge = (step: number): number =>
        step * Math.floor(phrase.length / count) + Math.min(step, phrase.length % count)
      return Array.from({ length: count }, (_, step) => phrase.slice(edge(step), edge(step + 1)))
    })
}

/** The frames in which the network detects a voice. Elsewhere its mask holds none. */
export function sungFramesOf(output: NetworkOutput): SungFrames {
  const gains = new Float32Array(output.mask.bandCount)
  const voicePowers = output.logits.map((logit, frame) =>
    logit > 0 ? voicePowerAt(output, frame, gains) : 0,
  )
  const sung = [...output.logits.keys()].filter((frame) => output.logits[frame] > 0)
  const leastPower = (LEAST_VOICE_SHARE * sum(voicePowers)) / sung.length
  const steps = divideIntoSteps(sung.filter((frame) => voicePowers[frame] > leastPower))
  const kept = steps.flat()
  return { steps, level: sum(kept.map((frame) => voicePowers[frame])) / kept.length }
}

/** The voiceprint model's inputs for some steps, with their frames joined. */
export function modelInputs(
  output: NetworkOutput,
  { steps, level }: SungFrames,
): Record<'power' | 'mask' | 'steps', Matrix> {
  const frames = steps.flat()
  const power = selectRows(output.power, frames)
  scaleInPlace(power.data, 1 / level)
  const mask = zeros(power.rows, power.columns)
  frames.forEach((frame, row) => output.mask.read(frame, rowOf(mask, row)))
  const membership = zeros(steps.length, frames.length)
  let first = 0
  steps.forEach(({ length }, step) => rowOf(membership, step).fill(1, first, (first += length)))
  return { power, mask, steps: membership }
}
