/**
 * The forest on audio as it arrives. A frame's label depends only on the second or so around it, so
 * running the batch steps on a sliding stretch gives exactly the batch labels.
 */
import type { Segment } from '#shared/timeline/segment.ts'
import { medianFilter } from '../../dsp/curves.ts'
import { concatenate } from '../../support/recording.ts'
import type { ModelFiles } from '../types.ts'
import {
  DELTA_REACH,
  forestFeatures,
  FRAMING,
  labelFrames,
  loadForest,
  MEDIAN_REACH,
} from './forest.ts'

const { sampleRate, windowSamples, hopSamples } = FRAMING
/** How far the audio that decides a frame reaches to either side of it: 1.1 s. */
const REACH_SAMPLES = (windowSamples - hopSamples) / 2 + (DELTA_REACH + MEDIAN_REACH) * hopSamples
const REACH_FRAMES = Math.ceil(REACH_SAMPLES / hopSamples)

/** Takes mono blocks of any size at the analysis rate. Yields the frames that each one decides. */
export async function* streamForest(
  blocks: AsyncIterable<Float32Array> | Iterable<Float32Array>,
  files: ModelFiles,
  threshold: number,
): AsyncGenerator<Segment[]> {
  const predict = await loadForest(files)
  let held: Float32Array = new Float32Array()
  let firstHeld = 0
  let decided = 0
  const samplesHeard = (): number => firstHeld * hopSamples + held.length

  async function decideUpTo(frame: number): Promise<Segment[]> {
    const smoothed = medianFilter(await predict(forestFeatures(held)), MEDIAN_REACH)
    const segments = labelFrames(
      smoothed.subarray(decided - firstHeld, frame - firstHeld),
      threshold,
      decided,
      Math.round((1000 * samplesHeard()) / sampleRate) / 1000,
    )
    decided = frame
    const spent = Math.max(0, decided - REACH_FRAMES - firstHeld)
    held = held.subarray(spent * hopSamples)
    firstHeld += spent
    return segments
  }

  for await (const block of blocks) {
    held = concatenate([held, block])
    const decidable = Math.floor((samplesHeard() - REACH_SAMPLES) / hopSamples)
    if (decidable > decided) yield await decideUpTo(decidable)
  }
  if (held.length > 0) yield await decideUpTo(Math.ceil(samplesHeard() / hopSamples))
}
