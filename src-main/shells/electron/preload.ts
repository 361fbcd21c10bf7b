import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron'
import { CHANNELS, type DesktopBridge } from '#shared/api/bridge.ts'

/** The listener never sees the IPC event, which would hand the page `ipcRenderer` itself. */
function subscribe(channel: string, listener: (message: never) => void): () => void {
  const relay = (_event: IpcRendererEvent, message: unknown): void => listener(message as never)
  ipcRenderer.on(channel, relay)
  return () => void ipcRenderer.off(channel, relay)
}

const bridge: DesktopBridge<File> = {
  request: (name, input) => ipcRenderer.invoke(CHANNELS.request, name, input),
  choosePaths: (choice) => ipcRenderer.invoke(CHANNELS.choosePaths, choice),
  onEvent: (listener) => subscribe(CHANNELS.event, listener),
  onMenu: (listener) => subscribe(CHANNELS.menu, listener),
  pathOf: (file) => webUtils.getPathForFile(file),
}

contextBridge.exposeInMainWorld('descant', bridge)
