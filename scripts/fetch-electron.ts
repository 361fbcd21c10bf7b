/** Fetches Electron's binary where a window could be shown. Without it Descant serves a browser. */
import { electronBinary, hasDisplay } from '#main/shells/cli/desktop.ts'
import { run } from './run.js'

if (hasDisplay() && !electronBinary() && !process.env.CI) {
  console.error('Downloading Electron…')
  if (!run('node node_modules/electron/install.js', { stdio: 'ignore', timeout: 600_000 }))
    console.error('The download failed.')
}
