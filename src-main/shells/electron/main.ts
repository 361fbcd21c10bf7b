/** The desktop shell. It opens one workbench and one window, and carries messages between them. */
import { parseArgs } from 'node:util'
import { app, dialog, Menu, protocol, session, type BrowserWindow } from 'electron'
import { CHANNELS } from '#shared/api/bridge.ts'
import { messageOf } from '#shared/errors.ts'
import { openWorkbench } from '../../workbench/workbench.ts'
import { DEFAULT_LIBRARY } from '../default-library.ts'
import { servePage } from '../pages.ts'
import { answerRenderer } from './ipc.ts'
import { menuTemplate } from './menu.ts'
import { APP_SCHEME, createWindow } from './window.ts'

function libraryFolder(): string {
  // Not strict, because Chromium's own switches arrive here too.
  const { library } = parseArgs({
    args: process.argv.slice(1),
    options: { library: { type: 'string' } },
    strict: false,
  }).values
  return typeof library === 'string' ? library : DEFAULT_LIBRARY
}

function start(): void {
  const workbench = openWorkbench(libraryFolder())
  const devServerUrl = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL
  protocol.handle(APP_SCHEME, (request) => servePage(workbench, request, devServerUrl))
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) =>
    grant(false),
  )
  answerRenderer(workbench)

  let window = createWindow()
  const shownWindow = (): BrowserWindow => {
    if (window.isDestroyed()) window = createWindow()
    if (window.isMinimized()) window.restore()
    window.focus()
    return window
  }
  workbench.subscribe((event) => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, event)
  })
  const template = menuTemplate((command) => shownWindow().webContents.send(CHANNELS.menu, command))
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))

  app.on('second-instance', shownWindow)
  app.on('activate', shownWindow)
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit()
  })
  app.once('will-quit', (event) => {
    event.preventDefault()
    void workbench.close().finally(() => app.exit())
  })
}

if (app.requestSingleInstanceLock()) {
  // Both must come before `ready`, which a top-level await would hold up for ever.
  app.enableSandbox()
  protocol.registerSchemesAsPrivileged([
    {
      scheme: APP_SCHEME,
      privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
    },
  ])
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Descant cannot start', messageOf(error))
      app.exit(1)
    })
} else {
  app.quit()
}
