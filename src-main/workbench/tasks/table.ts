import type { Backup } from '#shared/api/requests.ts'
import { clusterByLikeness } from '../../learn/clustering.ts'
import { backUpLibrary, keepDamaged } from '../../library/backups.ts'
import { analyse } from './analyse.ts'
import { evaluateBoundaries, evaluateDetector, evaluateIdentifier } from './evaluate.ts'
import { inspect } from './inspect.ts'
import { planLabels } from './labels.ts'
import { lanes } from './lanes.ts'
import { renderMedia, writeClips, writeSample } from './media.ts'
import { checkModels } from './models.ts'
import { identify, segment, track } from './predict.ts'
import { separate } from './separate.ts'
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
  separate,
  writeClips,
  writeSample,
  trainDetector,
  trainIdentifier,
  evaluateDetector,
  evaluateBoundaries,
  evaluateIdentifier,
  checkModels,
  planLabels,
  keepDamaged,
  backUp: (input: { libraryFolder: string; reason: Backup['reason'] }) =>
    Promise.resolve(backUpLibrary(input.libraryFolder, input.reason)),
  cluster: (input: { vectors: Float32Array[]; least: number }) =>
    Promise.resolve(clusterByLikeness(input.vectors, input.least)),
}

export type Tasks = typeof tasks
