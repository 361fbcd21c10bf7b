/** The standard normal's quantile, to within 0.00045 (Abramowitz and Stegun, 26.2.23). */
export function probit(probability: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(probability, 1 - probability)))
  const numerator = 2.515517 + t * (0.802853 + t * 0.010328)
  const denominator = 1 + t * (1.432788 + t * (0.189269 + t * 0.001308))
  return Math.sign(probability - 0.5) * (t - numerator / denominator)
}
