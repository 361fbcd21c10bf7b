import { panningFrames } from '../features.ts'
import type { BoundaryMethod } from '../types.ts'
import { bicMfcc } from './bic-mfcc.ts'
import { bicChanges, VOCAL_WINDOWS } from './bic.ts'

/** Tuned on the corpus's train split. */
const SETTINGS = { ...VOCAL_WINDOWS, penaltyWeight: 0.6 }

/** Lead vocals are mixed in the centre, so the stereo image changes as they come and go. */
export const bicPanning: BoundaryMethod = {
  name: 'bic-panning',
  title: 'BIC on panning',
  summary: 'Finds changes in the stereo image.',
  async find(recording) {
    const frames = await panningFrames(recording)
    if (frames) return bicChanges('bic-panning', frames, SETTINGS)
    const notice =
      'The audio is mono or nearly so, and has no panning: bic-mfcc found the boundaries.'
    return { ...(await bicMfcc.find(recording)), notice }
  },
}
