import { durationOf } from '../../support/recording.ts'
import { panningFrames } from '../features.ts'
import type { BoundaryMethod } from '../types.ts'
import { bicMfcc } from './bic-mfcc.ts'
import { bicChanges, VOCAL_WINDOWS } from './bic.ts'

/** Tuned on the corpus's train split. */
const SETTINGS = { ...VOCAL_WINDOWS, penaltyWeight: 0.6 }

/** Both channels are held whole, at 8 MB a minute. */
const LONGEST_MINUTES = 20

/** Lead vocals are mixed in the centre, so the stereo image changes as they come and go. */
export const bicPanning: BoundaryMethod = {
  name: 'bic-panning',
  title: 'BIC on panning',
  summary: 'Finds changes in the stereo image.',
  async find(recording) {
    const isTooLong = (await durationOf(recording)) > 60 * LONGEST_MINUTES
    const frames = isTooLong ? null : await panningFrames(recording)
    if (frames) return bicChanges('bic-panning', frames, SETTINGS)
    const reason = isTooLong
      ? `is longer than ${LONGEST_MINUTES} minutes`
      : 'is mono or nearly so, and has no panning'
    const notice = `The audio ${reason}: bic-mfcc found the boundaries.`
    return { ...(await bicMfcc.find(recording)), notice }
  },
}
