/** Which of an adapted detector's changes of mind are made, and shown to the user. */
import type { Label, Segment, Span } from '#shared/timeline/segment.ts'
import {
  byStart,
  indexAfter,
  joinTouching,
  lengthOf,
  subtract,
  totalSeconds,
  within,
  withLabel,
} from '#shared/timeline/spans.ts'
import { sum } from '../../support/matrix.ts'
import type { Detection } from '../types.ts'

export const RELABELLING = {
  /** A shorter disagreement is a matter of where a boundary lies, not of what a passage is. */
  leastCorrectionSeconds: 0.8,
  /** With this much checked around it, a shorter one can be told from its surroundings, and counts. */
  ampleSeconds: 20,
  leastCorrectionWhenAmpleSeconds: 0.3,
  /** A shorter change is not worth a visit, and would keep boundaries twitching at every edit. */
  leastChangeSeconds: 0.16,
  /** The user placed the edge of their span, so it is not pushed along by less than this. */
  leastExtensionSeconds: 1.5,
  /** Until ample time is checked, a change that is less probable than this is wrong as often as right. */
  leastProbability: 0.6,
}

const LABELS: Label[] = ['vocal', 'instrumental']
const SLACK_SECONDS = 1e-6

/** The labels that the user has put on a passage against the detector's word. */
export function correctedLabels(detected: readonly Segment[], labels: readonly Segment[]): Label[] {
  const { ampleSeconds, leastCorrectionSeconds, leastCorrectionWhenAmpleSeconds } = RELABELLING
  const least =
    totalSeconds(labels) >= ampleSeconds ? leastCorrectionWhenAmpleSeconds : leastCorrectionSeconds
  return LABELS.filter((label) =>
    joinTouching(subtract(withLabel(labels, label), withLabel(detected, label))).some(
      (span) => lengthOf(span) >= least,
    ),
  )
}

function touches(spans: readonly Span[], { startSeconds, endSeconds }: Span): boolean {
  const next = spans.at(indexAfter(spans, startSeconds - SLACK_SECONDS))
  return next !== undefined && next.startSeconds <= endSeconds + SLACK_SECONDS
}

/**
 * The unchecked spans that `adapted` labels otherwise than `detected`. A span only ever takes a label
 * to which the user has corrected something, so confirming alone changes nothing.
 */
export function relabelledSpans(
  detected: readonly Segment[],
  adapted: readonly Segment[],
  labels: readonly Segment[],
): Segment[] {
  const guesses = subtract(detected, labels)
  const changes = correctedLabels(detected, labels).flatMap((label) => {
    const [wanted, usersOwn] = [withLabel(adapted, label), withLabel(labels, label)]
    return guesses
      .filter((guess) => guess.label !== label)
      .flatMap((guess) =>
        within(wanted, guess).filter((change) => {
          const least = touches(usersOwn, change)
            ? RELABELLING.leastExtensionSeconds
            : RELABELLING.leastChangeSeconds
          return lengthOf(change) >= Math.min(least, lengthOf(guess)) - SLACK_SECONDS
        }),
      )
  })
  return changes.sort(byStart)
}

/** Leaves out the changes that a few corrections cannot justify. Review asks about those instead. */
export function convincingChanges(
  changes: readonly Segment[],
  { stepSeconds, values }: Detection['probability'],
  labels: readonly Segment[],
): Segment[] {
  if (totalSeconds(labels) >= RELABELLING.ampleSeconds) return [...changes]
  return changes.filter(({ startSeconds, endSeconds, label }) => {
    const steps = values.subarray(
      Math.floor(startSeconds / stepSeconds),
      Math.ceil(endSeconds / stepSeconds),
    )
    const vocal = sum(steps) / steps.length
    return (label === 'vocal' ? vocal : 1 - vocal) >= RELABELLING.leastProbability
  })
}
