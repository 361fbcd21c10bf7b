// Runs the app with hot reload: in Electron where it can open, else in a browser.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { canOpenWindow } from './electron.js'
import { root } from './run.js'

/**
 * Runs a script of the checkout with the user's arguments, and stops when it stops.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
async function runApp(command, env) {
  const app = spawn(process.execPath, [...command, ...process.argv.slice(2)], {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => app.kill(signal))
  await once(app, 'exit')
  process.exitCode = app.exitCode ?? 1
}

if (canOpenWindow) {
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
