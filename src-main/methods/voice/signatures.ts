/** Turns voiceprints into signatures, in which a song's production counts little and its voice much. */
import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { tensorOf, type FloatTensor } from '../../onnx/session.ts'
import { fromRows } from '../../support/matrix.ts'
import { bundledModelPath } from '../../support/package.ts'
import { bundledSession, once } from './bundled.ts'
import { meanShifts, type Voiceprint } from './voiceprint.ts'

export const SIGNATURE_FILE = 'signature.onnx'
export const CALIBRATION_FILE = 'singer-calibration.json'

/** A row or a value for each voiceprint. */
export interface Signed {
  /** Of unit length: half from the adapted GMM, half from the embedding. */
  signatures: FloatTensor
  /** The mean and standard deviation of the likeness to the nearest voices of the bundled cohort. */
  cohortMeans: FloatTensor
  cohortSpreads: FloatTensor
}

const model = bundledSession(SIGNATURE_FILE)

/** Fitted on singers that no training heard. The line turns a score into a log likelihood ratio. */
export const calibration = once(() =>
  z
    .object({ slope: z.number(), offset: z.number(), sameVoiceLikeness: z.number() })
    .parse(JSON.parse(readFileSync(bundledModelPath(CALIBRATION_FILE), 'utf8'))),
)

export async function sign(voiceprints: readonly Voiceprint[]): Promise<Signed> {
  const embeddings = voiceprints.map(({ embedding, frames }) => embedding.map((x) => x / frames))
  const session = await model()
  const outputs = await session.run({
    shifts: tensorOf(fromRows(voiceprints.map(meanShifts))),
    embeddings: tensorOf(fromRows(embeddings)),
  })
  return {
    signatures: outputs.signatures,
    cohortMeans: outputs.cohort_means,
    cohortSpreads: outputs.cohort_spreads,
  }
}
