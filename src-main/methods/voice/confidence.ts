import type { Confidence } from '#shared/api/songs.ts'
import { sum } from '../../support/matrix.ts'

/** A library of one singer is no reason to think that every other song is theirs. */
const FEWEST_CANDIDATES = 10
const LIKELY = 0.7
const VERY_LIKELY = 0.9

/**
 * Judges log likelihood ratios, sorted best first. Beforehand a song is as likely to be a stranger's
 * as an enrolled singer's. It gets a name when its best singer is more probable than a stranger, so
 * the same rule holds in a large library, where chance resemblances are more common.
 */
export function confidenceOf(logRatios: readonly number[]): Confidence | null {
  const [best = -Infinity] = logRatios
  const strangerLogOdds = Math.log(Math.max(logRatios.length, FEWEST_CANDIDATES))
  if (!(best > strangerLogOdds)) return null
  const probability = 1 / sum([...logRatios, strangerLogOdds].map((x) => Math.exp(x - best)))
  return probability >= VERY_LIKELY ? 'very likely' : probability >= LIKELY ? 'likely' : 'possible'
}
