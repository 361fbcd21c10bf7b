import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { corpusFiles } from '../../../scripts/corpus.ts'

export const MP3S = corpusFiles(['songs'])
  .map(({ path }) => path)
  .filter((path) => path.endsWith('.mp3'))

export async function secondsOf(work) {
  const start = performance.now()
  await work()
  return (performance.now() - start) / 1000
}

export const medianSeconds = async (work) =>
  (await Array.fromAsync([1, 2, 3], () => secondsOf(work))).sort((a, b) => a - b)[1]

export const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024)

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'descant-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true }))
  return folder
}
