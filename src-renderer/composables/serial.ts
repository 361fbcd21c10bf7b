/** Runs steps in the order given, each after the last has settled, and at once when idle. */
export function serial(): (step: () => unknown) => Promise<void> {
  let last: Promise<unknown> = Promise.resolve()
  let waiting = 0
  return async (step) => {
    const run = async (): Promise<void> => {
      try {
        await step()
      } finally {
        waiting--
      }
    }
    const result = waiting++ === 0 ? run() : last.then(run)
    last = result.catch(() => undefined)
    await result
  }
}
