// Runs the app with hot reload: in Electron where it can open, else in a browser.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { canOpenWindow } from './electron.js'
import { root } from './run.js'

const options = /** @type {const} */ ({ cwd: root, stdio: 'inherit' })
const appArguments = process.argv.slice(2)

if (canOpenWindow) {
  spawn(
    process.execPath,
    ['node_modules/electron-vite/bin/electron-vite.js', 'dev', '--watch', '--', ...appArguments],
    options,
  )
} else {
  console.error('The desktop app cannot open here, so it is served to a browser.')
  const [{ resolveConfig }, { createServer }] = await Promise.all([
    import('electron-vite'),
    import('vite'),
  ])
  const { config } = await resolveConfig({ root }, 'serve')
  const vite = await (await createServer({ ...config?.renderer, configFile: false })).listen()
  const env = { ...process.env, DESCANT_DEV_SERVER: vite.resolvedUrls?.local[0].replace(/\/$/, '') }
  await once(
    spawn(process.execPath, ['bin/descant.js', 'serve', ...appArguments], { ...options, env }),
    'exit',
  )
  await vite.close()
}
