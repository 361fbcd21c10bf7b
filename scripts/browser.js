// Finds a Chromium for the browser tests, and installs one if there is none.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { installFromDebian } from './debian.js'
import { run } from './run.js'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

function onPath() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) =>
    existsSync(path),
  )
}

/** @returns {string | undefined} The browser's path; nothing for Playwright's own. */
export function ensureBrowser() {
  const found = process.env.DESCANT_BROWSER ?? onPath()
  if (found) return found
  // The system's package brings the libraries that it needs, which Playwright's download does not.
  if (installFromDebian(['chromium']) && onPath()) return onPath()
  if (run('playwright install chromium')) return undefined
  console.error(
    'No browser could be installed. Install Chromium, or set DESCANT_BROWSER to its path.',
  )
  return process.exit(1)
}
