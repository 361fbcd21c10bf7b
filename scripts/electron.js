// Fetches Electron's binary where a window could be shown. Without it Descant serves a browser.
import './install.js'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { hasDisplay, root, run } from './run.js'

const isInstalled = () => existsSync(join(root, 'node_modules', 'electron', 'path.txt'))

if (hasDisplay() && !isInstalled() && !process.env.CI) {
  console.error('Downloading Electron…')
  if (!run('node node_modules/electron/install.js', { stdio: 'ignore', timeout: 600_000 }))
    console.error('The download failed.')
}

export const canOpenWindow = hasDisplay() && isInstalled()
