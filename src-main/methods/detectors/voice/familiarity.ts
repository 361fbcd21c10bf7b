/**
 * Cross-validation vouches for the trees only on music like the songs that it was run on. Someone who
 * has corrected nothing but chorales has taught them nothing about rock, so trust fades with distance.
 */
import { median } from '../../../dsp/curves.ts'
import { Graph } from '../../../onnx/graph.ts'
import { openSession } from '../../../onnx/session.ts'
import { columnMoments, fromRows } from '../../../support/matrix.ts'
import { expand, type VoiceEvidence } from './evidence.ts'

/** Trust is whole up to the first multiple of a song's spacing, and gone at the second. */
export const FAMILIARITY = { near: 1.25, far: 1.75 }
/** Near copies of one song would otherwise vouch for nothing but more copies. */
const LEAST_SPACING = 0.5
/**
 * A song that is like no other must not vouch for everything around it. At this distance trust ends
 * just short of 4, which is about how far speech lies from unaccompanied singing.
 */
const MOST_SPACING = { medians: 2, distance: 2.2 }

/** A song that was cross-validated, and how far from it that says anything. */
export interface Landmark {
  profile: Float32Array
  spacing: number
}

/**
 * A backing's features are much like its song's, but trees that have seen only instrumentals would
 * silence the song. So a piece lies up to `distance` further off, as its sure singing grows between these shares.
 */
const SINGING = { sureLogit: 3, shares: [0.05, 0.2], distance: 5 }

/** A song's place among others: the mean of the network's features, and whether it is surely sung. */
export function profileOf({ features, logits }: VoiceEvidence): Float32Array {
  const sure = expand(logits).data.filter((logit) => logit > SINGING.sureLogit)
  const [least, most] = SINGING.shares
  const sung = (sure.length / Math.max(1, logits.rows) - least) / (most - least)
  return Float32Array.of(
    ...columnMoments(expand(features)).means,
    SINGING.distance * Math.max(0, Math.min(1, sung)),
  )
}

function distance(a: Float32Array, b: Float32Array): number {
  return Math.hypot(...a.map((value, i) => value - b[i]))
}

/**
 * A song's spacing is how far it is from the nearest that was not held out with it, and at least the
 * median of those. Each has its own, because some kinds of music are far more varied than others.
 */
export function landmarksOf(folds: readonly Float32Array[][]): Landmark[][] {
  const nearest = folds.map((fold) => {
    const others = folds.filter((other) => other !== fold).flat()
    return fold.map((own) =>
      others.length > 0 ? Math.min(...others.map((other) => distance(own, other))) : 0,
    )
  })
  const usual = Math.max(LEAST_SPACING, median(Float32Array.from(nearest.flat())))
  return folds.map((fold, f) =>
    fold.map((profile, i) => ({
      profile,
      spacing: Math.min(
        Math.max(nearest[f][i], usual),
        MOST_SPACING.medians * usual,
        MOST_SPACING.distance,
      ),
    })),
  )
}

/** An ONNX model from a song's profile to how far the trees are trusted in it. */
export function encodeTrust(trust: number, landmarks: readonly Landmark[]): Uint8Array {
  const { rows, columns, data } = fromRows(landmarks.map(({ profile }) => profile))
  const { near, far } = FAMILIARITY
  const graph = new Graph('trust')
  const gaps = graph.apply('Sub', [
    graph.floats('profiles', [rows, columns], data),
    graph.input('profile', [columns]),
  ])
  const spacings = graph.floats(
    'spacings',
    [rows, 1],
    landmarks.map(({ spacing }) => spacing),
  )
  const distances = graph.apply('ReduceL2', [gaps], { axes: [1] })
  const nearest = graph.apply('ReduceMin', [graph.apply('Div', [distances, spacings])])
  // A straight line, clipped to between 0 and 1.
  const familiarity = graph.apply('HardSigmoid', [nearest], {
    alpha: { float: -1 / (far - near) },
    beta: { float: far / (far - near) },
  })
  const whole = graph.floats('whole_trust', [1], [trust])
  graph.output('trust', [1, 1], graph.apply('Mul', [familiarity, whole]))
  return graph.encode()
}

export async function loadTrust(
  model: Uint8Array,
): Promise<(evidence: VoiceEvidence) => Promise<number>> {
  const session = await openSession(model)
  return async (evidence) => {
    const data = profileOf(evidence)
    return (await session.run({ profile: { shape: [data.length], data } })).trust.data[0]
  }
}
