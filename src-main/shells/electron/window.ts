import { BrowserWindow, nativeTheme } from 'electron'
import { packagePath } from '../../support/package.ts'

export const APP_SCHEME = 'descant'
const APP_URL = `${APP_SCHEME}://app/`

/** By prefix, because Node's URL gives a custom scheme no origin. */
export function isAppUrl(url: string | undefined): boolean {
  return url?.startsWith(APP_URL) ?? false
}

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Descant',
    width: 1360,
    height: 860,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14161a' : '#f6f7f9',
    webPreferences: {
      preload: packagePath('out', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // The spell checker downloads its dictionaries, and Descant stays off the network.
      spellcheck: false,
      // A hidden window must still stop a segment at its end, and move on in the queue.
      backgroundThrottling: false,
    },
  })
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  window.webContents.on('will-navigate', (event) => {
    if (!isAppUrl(event.url)) event.preventDefault()
  })
  window.once('ready-to-show', () => window.show())
  void window.loadURL(APP_URL)
  return window
}
