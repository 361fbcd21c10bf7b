/** The real shell and workbench, with a fake in place of Electron. */
import { EventEmitter } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { MenuItemConstructorOptions } from 'electron'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { synthesiseSong, VOICES } from '#main/audio/sample-songs.ts'
import { CHANNELS } from '#shared/api/bridge.ts'
import { mediaUrl } from '#shared/api/media.ts'
import { fakeElectron, isPrevented } from './electron-fake.ts'

const PAGE = 'descant://app/'
const { argv } = process
let folder: string
let library: string
let fake: ReturnType<typeof fakeElectron>

function installFake(): void {
  const { electron } = (fake = fakeElectron(folder))
  vi.resetModules()
  vi.doMock('electron', () => electron)
}

/** Resolves when the shell has opened its window, or given up. */
async function launch(): Promise<(typeof fake.windows)[number]> {
  // As in Electron, `ready` waits for the entry module.
  await import('#main/shells/electron/main.ts')
  fake.becomeReady()
  const { quit, exit } = fake.electron.app
  await vi.waitUntil(() => fake.windows.length + quit.mock.calls.length + exit.mock.calls.length, {
    timeout: 30_000,
  })
  return fake.windows[0]
}

async function quit(): Promise<boolean> {
  const { app } = fake.electron
  const isHeld = isPrevented(app, 'will-quit')
  if (isHeld) await vi.waitUntil(() => app.exit.mock.calls.length, { timeout: 30_000 })
  return isHeld
}

async function invoke(channel: string, args: unknown[], from: object = {}): Promise<unknown> {
  const event = { sender: fake.windows[0].webContents, senderFrame: { url: PAGE }, ...from }
  return await fake.ipcHandlers.get(channel)!(event, ...args)
}

const request = (name: unknown, input: unknown = {}) => invoke(CHANNELS.request, [name, input])

function menuItems(): MenuItemConstructorOptions[] {
  const [template] = fake.electron.Menu.setApplicationMenu.mock.calls[0]
  return template.flatMap(({ submenu }) => (submenu ?? []) as MenuItemConstructorOptions[])
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'descant-shell-'))
  library = join(folder, 'library')
  process.argv = ['electron', '.', '--no-sandbox', `--library=${library}`]
  installFake()
})

afterEach(async () => {
  await quit()
  process.argv = argv
  rmSync(folder, { recursive: true, force: true })
})

describe('the window', () => {
  it('is isolated and sandboxed, and loads the app’s own page', async () => {
    const window = await launch()
    expect(fake.electron.app.enableSandbox).toHaveBeenCalled()
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      preload: expect.stringMatching(/preload\.cjs$/),
    })
    expect(existsSync(window.options.icon as string)).toBe(true)
    expect(window.loadURL).toHaveBeenCalledExactlyOnceWith(PAGE)
  })

  it('refuses navigation away, and new windows', async () => {
    const { webContents } = await launch()
    const isRefused = (url: string) => isPrevented(webContents, 'will-frame-navigate', { url })
    const away = ['https://example.test/', 'file:///song.mp3', 'descant://app.test/', 'about:blank']
    expect(away.filter(isRefused)).toEqual(away)
    expect(isRefused(`${PAGE}#/singers`)).toBe(false)
    const [[openWindow]] = webContents.setWindowOpenHandler.mock.calls
    expect(openWindow({ url: PAGE })).toEqual({ action: 'deny' })
  })

  it('is given no permission', async () => {
    const { webContents } = await launch()
    const session = fake.electron.session.defaultSession
    const grant = vi.fn()
    session.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', grant)
    expect(grant).toHaveBeenCalledExactlyOnceWith(false)
    expect(session.setPermissionCheckHandler.mock.calls[0][0](webContents, 'media')).toBe(false)
  })

  it('saves only its own downloads, and reports one that fails', async () => {
    await launch()
    const { session, dialog } = fake.electron
    const download = (origin: string, outcome: string) => {
      const item = Object.assign(new EventEmitter(), {
        getInitiatorOrigin: () => origin,
        getFilename: () => 'song.lab',
      })
      const isRefused = isPrevented(session.defaultSession, 'will-download', {}, item)
      item.emit('done', {}, outcome)
      return isRefused
    }
    expect(download('https://example.test', 'cancelled')).toBe(true)
    expect(download('descant://app', 'completed')).toBe(false)
    expect(download('descant://app', 'cancelled')).toBe(false)
    expect(dialog.showErrorBox).not.toHaveBeenCalled()
    download('descant://app', 'interrupted')
    expect(dialog.showErrorBox.mock.calls[0][0]).toBe('song.lab was not saved')
  })

  it('can be reloaded after its page crashes', async () => {
    const window = await launch()
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' })
    await vi.waitFor(() => expect(window.reload).toHaveBeenCalledOnce())
  })
})

describe('requests', () => {
  it('are answered from the library on the command line', async () => {
    await launch()
    expect(await request('app.info')).toMatchObject({ ok: true, value: { libraryFolder: library } })
    expect(await invoke(CHANNELS.choosePaths, ['music-folders'])).toEqual(['/music'])
  })

  it('are refused from any other sender', async () => {
    await launch()
    const strangers = [
      { senderFrame: { url: 'https://example.test/' } },
      { senderFrame: null },
      { sender: new EventEmitter() },
    ]
    for (const from of strangers) {
      await expect(invoke(CHANNELS.request, ['app.info', {}], from)).rejects.toThrow('own page')
      await expect(invoke(CHANNELS.choosePaths, ['one-folder'], from)).rejects.toThrow('own page')
    }
    expect(fake.electron.dialog.showOpenDialog).not.toHaveBeenCalled()
  })

  it('are refused when they are not in the contract', async () => {
    await launch()
    const invalid = { ok: false, reason: 'invalid' }
    expect(await request('constructor')).toMatchObject(invalid)
    expect(await request('songs.get', { songId: 'one' })).toMatchObject(invalid)
    await expect(invoke(CHANNELS.choosePaths, ['anything'])).rejects.toThrow('music-folders')
    expect(fake.electron.dialog.showOpenDialog).not.toHaveBeenCalled()
  })

  it('add a song, tell the page, and serve the song in ranges so that it can seek', async () => {
    const { webContents } = await launch()
    const file = join(folder, 'song.wav')
    const voice = VOICES['Synthetic Alto']
    writeFileSync(file, synthesiseSong({ voice, seed: 1, seconds: 4 }).wav)
    const added = await request('library.add', { paths: [file] })
    expect(added).toMatchObject({ ok: true, value: { songIds: [1], problems: [] } })
    expect(webContents.send).toHaveBeenCalledWith(
      CHANNELS.event,
      expect.objectContaining({ type: 'jobs' }),
    )

    const { registerSchemesAsPrivileged, handle } = fake.electron.protocol
    const [[scheme, serve]] = handle.mock.calls
    expect(registerSchemesAsPrivileged.mock.calls).toMatchObject([
      [[{ scheme, privileges: { standard: true, stream: true, supportFetchAPI: true } }]],
    ])
    const audio = (range: string) =>
      serve(new Request(new URL(mediaUrl.audio(1), PAGE), { headers: { range } }))
    const whole = await (await audio('bytes=0-')).bytes()
    // A seek abandons the response that was being read.
    const abandoned = (await audio('bytes=0-')).body!.getReader()
    await abandoned.read()
    await abandoned.cancel()
    const part = await audio('bytes=1000-1999')
    expect(part.status).toBe(206)
    expect(part.headers.get('content-range')).toBe(`bytes 1000-1999/${whole.length}`)
    expect(part.headers.get('content-security-policy')).toContain("default-src 'self'")
    expect(await part.bytes()).toEqual(whole.slice(1000, 2000))
  })
})

describe('the preload script', () => {
  it('exposes only the bridge, and never an IPC event', async () => {
    await import('#main/shells/electron/preload.ts')
    const { contextBridge, ipcRenderer } = fake.electron
    expect(contextBridge.exposeInMainWorld).toHaveBeenCalledOnce()
    const [[, bridge]] = contextBridge.exposeInMainWorld.mock.calls
    expect(Object.keys(bridge).sort().join(' ')).toBe('choosePaths onEvent onMenu pathOf request')
    const listener = vi.fn()
    const unsubscribe = bridge.onMenu(listener)
    ipcRenderer.emit(CHANNELS.menu, { sender: ipcRenderer }, 'undo')
    unsubscribe()
    ipcRenderer.emit(CHANNELS.menu, { sender: ipcRenderer }, 'redo')
    expect(listener.mock.calls).toEqual([['undo']])
  })
})

describe('the menu', () => {
  it('has the roles that text fields need on macOS', async () => {
    await launch()
    expect(menuItems().map(({ role }) => role)).toEqual(
      expect.arrayContaining(['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']),
    )
  })

  it('sends a command to the page, waiting for a new one when the window was closed', async () => {
    const first = await launch()
    const click = menuItems().find(({ label }) => label === 'Singers')!.click as () => void
    click()
    expect(first.webContents.send).toHaveBeenCalledWith(CHANNELS.menu, 'show-singers')
    first.close()
    click()
    const { webContents } = fake.windows[1]
    expect(webContents.send).not.toHaveBeenCalled()
    webContents.emit('did-finish-load')
    expect(webContents.send).toHaveBeenCalledWith(CHANNELS.menu, 'show-singers')
  })
})

describe('launching and quitting', () => {
  it('keeps Chromium’s files, and so the lock, in a folder of their own', async () => {
    await launch()
    const { setPath, requestSingleInstanceLock } = fake.electron.app
    expect(setPath).toHaveBeenCalledWith('userData', join(folder, 'descant-window'))
    expect(setPath).toHaveBeenCalledBefore(requestSingleInstanceLock)
  })

  it('quits a second instance before it touches the library', async () => {
    const { app } = fake.electron
    app.requestSingleInstanceLock.mockReturnValue(false)
    expect(await launch()).toBeUndefined()
    expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ library })
    expect(app.quit).toHaveBeenCalled()
    expect(existsSync(library)).toBe(false)
  })

  it('focuses the first instance, and says so when another library was wanted', async () => {
    const window = await launch()
    const { app, dialog } = fake.electron
    window.isMinimized.mockReturnValue(true)
    app.emit('second-instance', {}, [], folder, { library })
    expect(window.restore).toHaveBeenCalledOnce()
    expect(window.focus).toHaveBeenCalledOnce()
    expect(dialog.showMessageBox).not.toHaveBeenCalled()
    app.emit('second-instance', {}, [], folder, { library: '/other' })
    expect(dialog.showMessageBox).toHaveBeenCalledWith(
      window,
      expect.objectContaining({ detail: expect.stringContaining('/other') }),
    )
    expect(fake.windows).toHaveLength(1)
  })

  it('closes the library before it exits, and opens no window meanwhile', async () => {
    const window = await launch()
    // SQLite removes its log when the last connection closes.
    const log = join(library, 'library.sqlite-wal')
    expect(existsSync(log)).toBe(true)
    window.close()
    const quitting = quit()
    fake.electron.app.emit('activate')
    expect(await quitting).toBe(true)
    expect(existsSync(log)).toBe(false)
    expect(fake.windows).toHaveLength(1)
  })
})

describe('a damaged library', () => {
  const DAMAGE = 'no longer a database'.repeat(100)
  const contentsOf = (name: string) => readFileSync(join(library, name), 'utf8')

  async function damage({ withBackup }: { withBackup: boolean }): Promise<void> {
    await launch()
    await request('preferences.set', { theme: 'dark' })
    if (withBackup) expect(await request('backups.create')).toMatchObject({ ok: true })
    await quit()
    writeFileSync(join(library, 'library.sqlite'), DAMAGE)
    installFake()
  }

  it('is restored from its newest backup when the user agrees, and the damaged file kept', async () => {
    await damage({ withBackup: true })
    await launch()
    expect(fake.electron.dialog.showMessageBox).toHaveBeenCalledOnce()
    expect(await request('preferences.get')).toMatchObject({ value: { theme: 'dark' } })
    const kept = readdirSync(library).filter((name) => /^damaged-.*\.sqlite$/.test(name))
    expect(kept.map(contentsOf)).toEqual([DAMAGE])
  })

  it('is left alone when the user declines', async () => {
    await damage({ withBackup: true })
    fake.electron.dialog.showMessageBox.mockResolvedValue({ response: 1 })
    expect(await launch()).toBeUndefined()
    expect(fake.electron.app.quit).toHaveBeenCalled()
    expect(contentsOf('library.sqlite')).toBe(DAMAGE)
  })

  it('is left alone, with an explanation, when it has no backup', async () => {
    await damage({ withBackup: false })
    expect(await launch()).toBeUndefined()
    expect(fake.electron.dialog.showErrorBox.mock.calls[0][1]).toContain('has no backup')
    expect(fake.electron.app.exit).toHaveBeenCalledWith(1)
    expect(contentsOf('library.sqlite')).toBe(DAMAGE)
  })
})
