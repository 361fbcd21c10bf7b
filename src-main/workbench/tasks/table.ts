import { clusterByLikeness } from '../../learn/clustering.ts'
import { analyse, identify, inspect, lanes, segment, track } from './analyse.ts'
import { cover, renderMedia, separate, writeClips, writeSample } from './media.ts'
import { trainDetector } from './train-detector.ts'
import { trainIdentifier } from './train-identifier.ts'

/** Everything that is too slow, or too likely to crash, for the main process. */
export const tasks = {
  inspect,
  analyse,
  segment,
  identify,
  track,
  lanes,
  renderMedia,
  cover,
  separate,
  writeClips,
  writeSample,
  trainDetector,
  trainIdentifier,
  cluster: (input: { vectors: Float32Array[]; least: number }) =>
    Promise.resolve(clusterByLikeness(input.vectors, input.least)),
}

export type Tasks = typeof tasks
