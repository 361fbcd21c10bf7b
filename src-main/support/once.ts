/** Computes on the first call, so that a command which never needs the value does not wait for it. */
export function once<T>(compute: () => T): () => T {
  let result: T | undefined
  return () => (result ??= compute())
}
