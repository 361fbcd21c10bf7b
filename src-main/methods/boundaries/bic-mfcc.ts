import type { Span } from '#shared/timeline/segment.ts'
import { spansBetween } from '#shared/timeline/spans.ts'
import { durationOf, type Recording } from '../../support/recording.ts'
import { mfccFrames } from '../features.ts'
import type { BoundaryMethod } from '../types.ts'
import { bicChanges, SECTION_SETTINGS, VOCAL_WINDOWS } from './bic.ts'
import { boundariesOf } from './changes.ts'

/** Tuned on the corpus's train split. */
const SETTINGS = { ...VOCAL_WINDOWS, penaltyWeight: 1.7 }

export const bicMfcc: BoundaryMethod = {
  name: 'bic-mfcc',
  title: 'BIC on MFCCs',
  summary: 'Finds changes of timbre.',
  find: async (recording) => bicChanges('bic-mfcc', await mfccFrames(recording), SETTINGS),
}

/** Verses, choruses and solos: the same method with the thesis's long windows (4.3.2). */
export async function songSections(recording: Recording): Promise<Span[]> {
  const changes = bicChanges('bic-mfcc', await mfccFrames(recording), SECTION_SETTINGS)
  return spansBetween(boundariesOf(changes), await durationOf(recording))
}
