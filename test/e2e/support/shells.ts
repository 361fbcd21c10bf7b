/** The two ways to run the app, behind one interface, so that every spec runs in both. */
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { _electron, expect, type Browser, type Page } from '@playwright/test'
import type { DesktopBridge } from '#shared/api/bridge.ts'
import { electronBinary } from '#main/shells/cli/desktop.ts'
import { ROOT } from './binaries.ts'
import { startServer, valueOf, type Requester } from './server.ts'

export const VIEWPORT = { width: 1280, height: 720 }

export interface Shell {
  page: Page
  request: Requester
  /** Answers the folder dialog that `open` brings up. */
  chooseFolder: (folder: string, open: () => Promise<void>) => Promise<void>
  /** The text of the file that `save` offers. */
  savedText: (save: () => Promise<void>) => Promise<string>
  /** Leaves the page with nothing to talk to. Only a browser can be left so. */
  stopServer?: () => Promise<void>
  close: () => Promise<void>
}

export async function openInBrowser(browser: Browser, library: string): Promise<Shell> {
  const server = await startServer(library)
  const context = await browser.newContext({ viewport: VIEWPORT })
  const page = await context.newPage()
  await page.goto(server.url)
  return {
    page,
    request: server.request,
    async chooseFolder(folder, open) {
      await open()
      await page.getByRole('textbox', { name: 'Folder' }).fill(folder)
      await page.getByRole('button', { name: /this folder$/ }).click()
    },
    async savedText(save) {
      const [download] = await Promise.all([page.waitForEvent('download'), save()])
      return readFile(await download.path(), 'utf8')
    },
    stopServer: server.stop,
    async close() {
      await context.close()
      await server.stop()
    },
  }
}

export async function openInElectron(library: string): Promise<Shell> {
  // A profile of its own, or a Descant that is already open would hold the single-instance lock.
  const profile = `--user-data-dir=${library}-profile`
  const electron = await _electron.launch({
    executablePath: electronBinary(),
    args: [join(ROOT, 'out', 'main', 'electron.js'), profile, '--library', library],
  })
  const page = await electron.firstWindow()
  await page.setViewportSize(VIEWPORT)
  let saveCount = 0
  return {
    page,
    async request(name, input) {
      const reply = await page.evaluate(
        (call) =>
          (window as unknown as { descant: DesktopBridge<File> }).descant.request(
            call.name,
            call.input,
          ),
        { name, input: input as unknown },
      )
      return valueOf(name, reply)
    },
    async chooseFolder(folder, open) {
      await electron.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [path] })
      }, folder)
      await open()
    },
    async savedText(save) {
      const path = join(library, `saved-${++saveCount}`)
      await electron.evaluate(({ session }, to) => {
        session.defaultSession.once('will-download', (_, item) => item.setSavePath(to))
      }, path)
      await save()
      await expect.poll(async () => existsSync(path) && readFile(path, 'utf8')).toBeTruthy()
      return readFile(path, 'utf8')
    },
    close: () => electron.close(),
  }
}
