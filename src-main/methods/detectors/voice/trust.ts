/** How far to trust the trees: as far as they help songs that they were not fitted to. */
import type { Segment } from '#shared/timeline/segment.ts'
import { intersect, subtract, totalSeconds, withLabel } from '#shared/timeline/spans.ts'
import { dot, sum } from '../../../support/matrix.ts'
import type { Detection } from '../../types.ts'

/** The multiples of the trees' output that are tried. */
export const TRUSTS = [0.25, 0.5, 1, 1.5, 2]

export const TRUST_RULE = {
  /** A gain spread over many songs is believed at this many standard errors. */
  sureErrors: 2.3,
  /** Few albums cannot reach that. Then much of the errors must be mended, and little lost beside that. */
  fairErrors: 1.25,
  fairShareOfErrors: 1 / 3,
  mostLossOfGain: 0.1,
  /** A gain of up to this share of the checked time is taken for none. */
  negligibleShare: 0.001,
  /** What a change to an unchecked span costs, against one that is known to be wrong. */
  uncheckedWeight: 0.3,
}
/** With less of the checked time wrong than this, there is nothing to learn. */
const FEW_ERRORS = 0.01
/** With a larger share wrong, the labels are taken for corrections with nothing confirmed. */
const MOSTLY_ERRORS = 0.6
const FEW_ALBUMS = 4

/** What the held-out songs of one album came to. */
export interface Trial {
  checkedSeconds: number
  /** By the network alone. */
  wrongSeconds: number
  /** The seconds gained at each of `TRUSTS`. */
  gains: number[]
}

export interface Verdict {
  trust: number
  /** For the user: what was learned, or why nothing was and what would help. */
  advice: string
}

export function wrongSeconds(labels: readonly Segment[], { segments }: Detection): number {
  const right = (['vocal', 'instrumental'] as const).map((label) =>
    totalSeconds(intersect(withLabel(segments, label), withLabel(labels, label))),
  )
  return Math.max(0, totalSeconds(labels) - sum(right))
}

/**
 * The seconds by which `after` is better. People check what is wrong more than what is right, so
 * changes to the unchecked time count against it, by how sure the network was there. Otherwise
 * someone who had only removed false alarms would be given trees that find no singing at all.
 */
export function gainOf(labels: readonly Segment[], before: Detection, after: Detection): number {
  const { stepSeconds, values } = before.probability
  let expectedLoss = 0
  for (const label of ['vocal', 'instrumental'] as const) {
    const lost = subtract(withLabel(before.segments, label), withLabel(after.segments, label))
    for (const { startSeconds, endSeconds } of subtract(lost, labels)) {
      const steps = values.subarray(
        Math.round(startSeconds / stepSeconds),
        Math.round(endSeconds / stepSeconds),
      )
      const leaningToVocal = (2 * sum(steps) - steps.length) * stepSeconds
      expectedLoss += Math.max(0, label === 'vocal' ? leaningToVocal : -leaningToVocal)
    }
  }
  const mended = wrongSeconds(labels, before) - wrongSeconds(labels, after)
  return mended - TRUST_RULE.uncheckedWeight * expectedLoss
}

function whyNothing(trials: readonly Trial[]): string {
  const wrongShare =
    sum(trials.map((trial) => trial.wrongSeconds)) /
    sum(trials.map((trial) => trial.checkedSeconds))
  if (trials.length < 2)
    return 'One song cannot show what holds for others. Correct a few more of the same kind.'
  if (wrongShare < FEW_ERRORS)
    return 'The network already agrees with nearly all that you checked. Correct songs that it gets wrong: Review finds them.'
  if (wrongShare > MOSTLY_ERRORS)
    return 'Your labels are mostly corrections, which do not show where the mistakes stop. Confirm what is right in the same songs too.'
  return trials.length < FEW_ALBUMS
    ? 'What you corrected did not carry over from one song to another. Correct more songs with the same kind of mistake, from other albums.'
    : 'The mistakes differ from song to song, so they are best mended in each song. Retraining helps when several songs share one, such as an instrument that is taken for a voice.'
}

export function judge(trials: readonly Trial[]): Verdict {
  const wrong = sum(trials.map((trial) => trial.wrongSeconds))
  const checked = sum(trials.map((trial) => trial.checkedSeconds))
  const { sureErrors, fairErrors, fairShareOfErrors, mostLossOfGain, negligibleShare } = TRUST_RULE
  const believed = TRUSTS.map((trust, i) => {
    const gains = trials.map((trial) => trial.gains[i])
    const isHarmless = -sum(gains.filter((gain) => gain < 0)) <= mostLossOfGain * sum(gains)
    // The standard error of the total if each album were as likely to gain as to lose.
    return { trust, gain: sum(gains), error: Math.sqrt(dot(gains, gains)), isHarmless }
  }).filter(
    ({ gain, error, isHarmless }) =>
      gain > negligibleShare * checked &&
      (gain > sureErrors * error ||
        (isHarmless && gain > fairErrors * error && gain >= fairShareOfErrors * wrong)),
  )
  const best = believed.sort((a, b) => b.gain - b.error - (a.gain - a.error)).at(0)
  if (!best) {
    const advice = `There was nothing to learn for other songs, so the trees are not used and the network decides alone. ${whyNothing(trials)}`
    return { trust: 0, advice }
  }
  const strength = best.trust < 1 ? 'in part' : 'in full'
  return {
    trust: best.trust,
    advice: `The trees helped songs that they had not learned from, so they are trusted ${strength}, on music like that which you checked.`,
  }
}
