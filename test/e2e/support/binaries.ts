import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url))

/** Undefined leaves the choice to Playwright, which has a Chromium of its own. */
export function chromiumBinary(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'))
  return process.env.DESCANT_BROWSER ?? onPath.find((path) => existsSync(path))
}
