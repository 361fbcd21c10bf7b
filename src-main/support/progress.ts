/** Reports how far some work is, from 0 to 1, and what it is doing. */
export type Progress = (fraction: number, step?: string) => void

export const noProgress: Progress = () => undefined

/** Progress for one stage, which takes up the range `from` to `to` of the whole. */
export function stage(progress: Progress, from: number, to: number): Progress {
  return (fraction, step) => progress(from + fraction * (to - from), step)
}

const LEAST_FRACTION = 0.2
const LEAST_MILLISECONDS = 250

/** Drops the reports that nobody could see: those that follow soon after one that said much the same. */
export function throttled(progress: Progress, now = () => performance.now()): Progress {
  let last: { fraction: number; step?: string; time: number } | undefined
  return (fraction, step) => {
    const time = now()
    const isSame =
      last?.step === step && Math.abs(fraction - (last?.fraction ?? 0)) < LEAST_FRACTION
    if (last && isSame && fraction < 1 && time - last.time < LEAST_MILLISECONDS) return
    last = { fraction, step, time }
    progress(fraction, step)
  }
}
