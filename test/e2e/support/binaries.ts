import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url))

/** Undefined leaves the choice to Playwright, which has a Chromium of its own. */
export function chromiumBinary(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'))
  return process.env.DESCANT_BROWSER ?? onPath.find((path) => existsSync(path))
}

/** Looks at the files, because importing the package would start a download. */
export function electronBinary(): string | undefined {
  const folder = join(ROOT, 'node_modules', 'electron')
  if (!existsSync(join(folder, 'path.txt'))) return undefined
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim())
  return existsSync(binary) ? binary : undefined
}
