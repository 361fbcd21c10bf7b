import {
  BrowserWindow,
  dialog,
  ipcMain,
  type IpcMainInvokeEvent,
  type OpenDialogOptions,
} from 'electron'
import { z } from 'zod'
import { CHANNELS, PATH_CHOICES, type PathChoice } from '#shared/api/bridge.ts'
import { AUDIO_EXTENSIONS } from '../../audio/container.ts'
import type { Workbench } from '../../workbench/workbench.ts'
import { isAppUrl } from './window.ts'

const DIALOGS: Record<PathChoice, OpenDialogOptions> = {
  'music-folders': { title: 'Add folders', properties: ['openDirectory', 'multiSelections'] },
  'music-files': {
    title: 'Add files',
    properties: ['openFile', 'multiSelections'],
    filters: [{ name: 'Music', extensions: AUDIO_EXTENSIONS }],
  },
  'one-folder': { title: 'Choose a folder', properties: ['openDirectory', 'createDirectory'] },
}

function windowOf(event: IpcMainInvokeEvent): Electron.BrowserWindow {
  const window = BrowserWindow.fromWebContents(event.sender)
  if (!window || !isAppUrl(event.senderFrame?.url))
    throw new Error('Only Descant’s own page may ask.')
  return window
}

export function answerRenderer(workbench: Workbench): void {
  ipcMain.handle(CHANNELS.request, (event, name: unknown, input: unknown) => {
    windowOf(event)
    return workbench.request(name, input)
  })
  ipcMain.handle(CHANNELS.choosePaths, async (event, choice: unknown) => {
    const options = DIALOGS[z.enum(PATH_CHOICES).parse(choice)]
    return (await dialog.showOpenDialog(windowOf(event), options)).filePaths
  })
}
