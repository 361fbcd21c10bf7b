import { cp, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { App } from './app.ts'
import { chromiumBinary } from './binaries.ts'
import { startServer } from './server.ts'
import { openInBrowser, openInElectron } from './shells.ts'
import { writeSongs } from './songs.ts'

export { expect }

interface TestFixtures {
  /** Whether the app starts on no songs, instead of on the test songs. */
  isEmpty: boolean
  /** A folder for this test alone. */
  scratch: string
  app: App
}

interface WorkerFixtures {
  /** The test songs, and a library of them for each test to copy. */
  prepared: { music: string; library: string }
}

async function withFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'descant-e2e-'))
  await use(folder)
  await rm(folder, { recursive: true, force: true, maxRetries: 5 })
}

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from this pattern. */
export const test = base.extend<TestFixtures, WorkerFixtures>({
  launchOptions: [{ executablePath: chromiumBinary() }, { scope: 'worker' }],

  prepared: [
    ({}, use) =>
      withFolder(async (folder) => {
        const prepared = { music: join(folder, 'music'), library: join(folder, 'library') }
        await writeSongs(prepared.music)
        const server = await startServer(prepared.library)
        try {
          // The bundled tree is unsure of synthesised songs, which leaves something to correct.
          await server.request('models.use', { kind: 'detector', name: 'tree' })
          await server.request('library.add', { paths: [prepared.music] })
          await expect.poll(() => server.request('jobs.list', {}), { timeout: 120_000 }).toEqual([])
        } finally {
          await server.stop()
        }
        await use(prepared)
      }),
    { scope: 'worker', timeout: 240_000 },
  ],

  isEmpty: [false, { option: true }],

  scratch: ({}, use) => withFolder(use),

  async app({ browser, prepared, scratch, isEmpty }, use, testInfo) {
    const library = join(scratch, 'library')
    if (!isEmpty) await cp(prepared.library, library, { recursive: true })
    const app = new App(library, () =>
      testInfo.project.name === 'electron'
        ? openInElectron(library)
        : openInBrowser(browser, library),
    )
    await app.start()
    await use(app)
    if (testInfo.status !== 'passed')
      await app.page.screenshot({ path: testInfo.outputPath('end.png') })
    await app.shell.close()
    expect(app.complaints).toEqual([])
  },
})
