import { decodeStretches } from '#main/audio/stretches.ts'

/** The whole file at its own rate. */
export async function decodeChannels(path) {
  const [whole] = await Array.fromAsync(decodeStretches(path, () => Infinity))
  return whole
}
