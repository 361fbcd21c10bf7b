/** Seeded draws with mean 0 and variance 1. */
import type { Random } from '#main/support/random.ts'

export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
}

export function laplace(random: Random): number {
  return Math.log((1 - random()) / (1 - random())) / Math.SQRT2
}
