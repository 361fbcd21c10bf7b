import { spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { packagePath } from '../../support/package.ts'
import { attend } from './attend.ts'
import { buildIfStale } from './build.ts'
import { findDesktop } from './desktop.ts'
import { note } from './terminal.ts'

/** Opens the desktop app, or failing that serves it. */
export async function openApp(library: string): Promise<void> {
  buildIfStale()
  const desktop = findDesktop()
  if ('binary' in desktop) {
    // An editor's terminal may set this, and it would make Electron run as plain Node.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
    const app = spawn(desktop.binary, [packagePath(), `--library=${resolve(library)}`], {
      stdio: 'inherit',
      env,
    })
    if ((await attend(app)) === 'ended') return
  }
  const reason = 'obstacle' in desktop ? desktop.obstacle : 'Electron stopped with an error'
  note(`The desktop app cannot run: ${reason}. Serving the same app to a browser instead.`)
  const { serve } = await import('./commands/serve.ts')
  await serve(library, 0)
}
