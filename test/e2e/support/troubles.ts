/** Ways for a write to fail. Each starts the trouble, and gives the step that ends it. */
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { test } from '@playwright/test'
import type { App } from './app.ts'

export interface Trouble {
  name: string
  /** What the user is told of the cause. */
  cause: RegExp
  start: (app: App) => (() => unknown) | Promise<() => unknown>
}

const openLibrary = (app: App): Database.Database =>
  new Database(join(app.library, 'library.sqlite'))

/** Fails an edit at its last write, so that the earlier ones must be taken back. */
export const FAILED_WRITE: Trouble = {
  name: 'the write fails',
  cause: /the test broke it/,
  start(app) {
    const db = openLibrary(app)
    const fail = `BEGIN SELECT raise(ABORT, 'the test broke it'); END`
    db.exec(`CREATE TRIGGER no_edits BEFORE INSERT ON undo_steps ${fail};
             CREATE TRIGGER no_names BEFORE UPDATE OF user_singer_id ON songs ${fail}`)
    return () => db.exec('DROP TRIGGER no_edits; DROP TRIGGER no_names').close()
  },
}

/** The workbench refuses, as it does when the disk is full or read-only. */
export const LOCKED_LIBRARY: Trouble = {
  name: 'the library is locked',
  cause: /another program has been writing/,
  start(app) {
    const db = openLibrary(app).exec('BEGIN IMMEDIATE')
    return () => db.close()
  },
}

export const STOPPED_SERVER: Trouble = {
  name: 'the server is gone',
  cause: /Descant is not answering/,
  async start(app) {
    test.skip(!app.shell.stopServer, 'The desktop app has no connection to lose.')
    await app.shell.stopServer!()
    await app.page.getByText('The connection to Descant is lost.').waitFor()
    return async () => {
      const { hash } = new URL(app.page.url())
      await app.restart()
      await app.page.evaluate((place) => (location.hash = place), hash)
    }
  },
}

/** Holds the page's requests of one name back, until the function that it gives is called. */
export async function holdBack(app: App, name: string): Promise<() => void> {
  test.skip(!app.shell.stopServer, 'The desktop app’s requests cannot be held back.')
  const { promise, resolve } = Promise.withResolvers<undefined>()
  await app.page.route(`**/api/${name}`, async (route) => {
    await promise
    await route.continue()
  })
  return () => resolve(undefined)
}
