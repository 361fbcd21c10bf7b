/** From the frames' log odds to a detection. */
import { sigmoid } from '../../../dsp/curves.ts'
import { poolRows } from '../../../support/matrix.ts'
import type { Detection } from '../../types.ts'
import { FRAME_SECONDS } from '../../voice/network.ts'
import { labelSpan } from '../decisions.ts'
import { hasSinging, smoothLogits, type Smoothing, type SongRule } from '../smoothing.ts'
import { columnOf } from './evidence.ts'

/** Both were chosen on songs outside the network's training set. */
export const SMOOTHING: Smoothing = { changeCost: 0.4, bias: -0.1, shortestPauseSeconds: 0.5 }
export const SONG_RULE: SongRule = { sureLogit: 2, leastEvidence: 0.7, mostStrayShare: 0.3 }

/** Lowers the probability in a piece without singing, so that its stray sounds are not all doubtful. */
const UNSUNG_LOGIT = -2
const PROBABILITY_FRAMES = 5

/** `isKnownSung` is true where the user has said that someone sings in this song. */
export function decide(
  logits: Float32Array,
  durationSeconds: number,
  isKnownSung = false,
): Detection {
  const segments = smoothLogits(logits, FRAME_SECONDS, durationSeconds, SMOOTHING)
  const isSung = isKnownSung || hasSinging(segments, logits, FRAME_SECONDS, SONG_RULE)
  const bias = SMOOTHING.bias + (isSung ? 0 : UNSUNG_LOGIT)
  return {
    segments: isSung
      ? segments
      : [labelSpan({ startSeconds: 0, endSeconds: durationSeconds }, false)],
    probability: {
      stepSeconds: PROBABILITY_FRAMES * FRAME_SECONDS,
      values: poolRows(columnOf(logits), PROBABILITY_FRAMES).data.map((logit) =>
        sigmoid(logit + bias),
      ),
    },
  }
}
