/** Reports how far some work is, from 0 to 1, and what it is doing. */
export type Progress = (fraction: number, step?: string) => void

export const noProgress: Progress = () => undefined

/** Progress for one stage, which takes up the range `from` to `to` of the whole. */
export function stage(progress: Progress, from: number, to: number): Progress {
  return (fraction, step) => progress(from + fraction * (to - from), step)
}
