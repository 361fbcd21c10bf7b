/** Runs the app with hot reload: in Electron where it can open, else in a browser. */
import './fetch-electron.ts'
import { spawn } from 'node:child_process'
import { attend } from '#main/shells/cli/attend.ts'
import { findDesktop } from '#main/shells/cli/desktop.ts'
import { root } from './run.js'

/** Runs a script of the checkout with the user's arguments. */
async function runApp(command: string[], env: NodeJS.ProcessEnv): Promise<void> {
  const app = spawn(process.execPath, [...command, ...process.argv.slice(2)], {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  })
  if ((await attend(app)) === 'failed') process.exitCode = app.exitCode ?? 1
}

if ('binary' in findDesktop()) {
  // An editor's terminal may set this, and it would make Electron run as plain Node.
  await runApp(['node_modules/electron-vite/bin/electron-vite.js', 'dev', '--watch', '--'], {
    ELECTRON_RUN_AS_NODE: undefined,
  })
} else {
  console.error('The desktop app cannot open here, so it is served to a browser.')
  const [{ resolveConfig }, { createServer }] = await Promise.all([
    import('electron-vite'),
    import('vite'),
  ])
  const { config } = await resolveConfig({ root }, 'serve')
  const vite = await (await createServer({ ...config?.renderer, configFile: false })).listen()
  await runApp(['bin/descant.js', 'serve'], {
    DESCANT_DEV_SERVER: vite.resolvedUrls?.local[0].replace(/\/$/, ''),
  })
  await vite.close()
}
