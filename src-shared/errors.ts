/** A failure that the user can understand and act on. Its message is shown as it is. */
export class DescantError extends Error {
  override name = 'DescantError'
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
