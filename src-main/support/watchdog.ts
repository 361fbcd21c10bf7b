/** A decoder that hangs blocks its own process, so only the parent can time it out. */
let notify: (milliseconds: number | null) => void = () => undefined

/** The listener is told when a deadline is set, and with null when it is met. */
export function reportDeadlinesTo(listener: typeof notify): void {
  notify = listener
}

export async function withDeadline<Result>(
  milliseconds: number,
  work: () => Promise<Result>,
): Promise<Result> {
  notify(milliseconds)
  try {
    return await work()
  } finally {
    notify(null)
  }
}
