import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { describe, expect, it } from 'vitest'
import { expired, listBackups } from '#main/library/backup-files.ts'
import { Database } from '#main/library/database.ts'
import { MIGRATIONS } from '#main/library/migrations.ts'
import { descant, openApp, scratchFolder, writeFile } from '../support/workbench.ts'

const STORED = join(import.meta.dirname, '../fixtures/libraries')
const fileIn = (folder) => join(folder, 'library.sqlite')
const SING = { type: 'label', label: 'vocal', startSeconds: 0, endSeconds: 2 }

function storedLibrary(version = MIGRATIONS.length) {
  const folder = join(scratchFolder(), 'library')
  cpSync(join(STORED, `version-${version}`), folder, { recursive: true })
  return folder
}

function withSqlite(folder, work) {
  const sqlite = new Sqlite(fileIn(folder))
  try {
    return work(sqlite)
  } finally {
    sqlite.close()
  }
}

describe.each(MIGRATIONS.map((_, i) => i + 1))('a stored library of format %i', (version) => {
  it('opens whole: every answer that it gave when it was stored', async () => {
    const folder = storedLibrary(version)
    expect(withSqlite(folder, (sqlite) => sqlite.pragma('user_version', { simple: true }))).toBe(
      version,
    )
    const app = openApp(folder)
    const exchanges = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'))
    expect(exchanges.length).toBeGreaterThan(5)
    for (const { name, input, output } of exchanges)
      expect(await app.ask(name, input), name).toMatchObject(output)
  })

  it('still predicts with its models', () => {
    const song = join(import.meta.dirname, '../fixtures/audio/sweep.wav')
    const { status, lines } = descant(
      'segment',
      song,
      '--method',
      'tree',
      '--library',
      storedLibrary(version),
    )
    expect([status, lines.at(-1)]).toEqual([
      0,
      expect.stringMatching(/ 1\.50* (vocal|instrumental)$/),
    ])
  })
})

describe('migration', () => {
  const tablesOf = (folder) =>
    withSqlite(folder, (sqlite) => sqlite.prepare('SELECT name FROM sqlite_schema').pluck().all())

  it('makes a backup first', () => {
    const folder = storedLibrary()
    new Database(fileIn(folder), [...MIGRATIONS, 'CREATE TABLE later (id)']).close()
    expect(tablesOf(folder)).toContain('later')
    expect(listBackups(folder)).toMatchObject([{ reason: 'migration' }])
  })

  it('changes nothing when a step fails', () => {
    const folder = storedLibrary()
    expect(
      () => new Database(fileIn(folder), [...MIGRATIONS, 'CREATE TABLE later (id)', 'NONSENSE']),
    ).toThrow(/NONSENSE/)
    expect(tablesOf(folder)).not.toContain('later')
    new Database(fileIn(folder)).close()
  })
})

describe('a library that cannot be used', () => {
  it.each([
    [
      'newer',
      (folder) => withSqlite(folder, (sqlite) => sqlite.pragma('user_version = 999')),
      /a newer Descant wrote it/,
    ],
    [
      'foreign',
      (folder) => withSqlite(folder, (sqlite) => sqlite.pragma('application_id = 7')),
      /not a Descant library/,
    ],
    [
      'damaged',
      (folder) => writeFile(fileIn(folder), Buffer.alloc(9000, 'x')),
      /damaged.*backups restore/,
    ],
  ])('is refused untouched when it is %s', (_, spoil, message) => {
    const folder = storedLibrary()
    spoil(folder)
    const before = readFileSync(fileIn(folder))
    expect(() => openApp(folder)).toThrow(message)
    expect(readFileSync(fileIn(folder)).equals(before)).toBe(true)
  })

  it.each([
    ['max_page_count = 1', /the disk is full, so nothing was changed/],
    ['query_only = ON', /read-only, so nothing was changed/],
  ])('says why a write failed under %s, and keeps none of it', (pragma, message) => {
    const database = new Database(fileIn(storedLibrary()))
    const count = () => database.number('SELECT count(*) FROM settings')
    const before = count()
    if (pragma.startsWith('max')) database.all(`PRAGMA ${pragma}`)
    else database.run(`PRAGMA ${pragma}`)
    const write = () =>
      ['small', 'x'.repeat(1e6)].forEach((json, i) =>
        database.run('INSERT INTO settings VALUES (?, ?)', `test ${i}`, json),
      )
    expect(() => database.transaction(write)).toThrow(message)
    expect(count()).toBe(before)
    database.close()
  })
})

describe('backups', () => {
  it('are restored while the app is open, and a restore can be taken back', async () => {
    const app = openApp(storedLibrary())
    const [{ id }] = await app.songs()
    const segments = async () => (await app.ask('songs.get', { songId: id })).segments
    const [before, { name }] = [await segments(), await app.ask('backups.create')]
    const edited = (await app.edit(id, SING)).segments
    await app.ask('backups.restore', { name })
    expect(await segments()).toEqual(before)
    await app.ask(
      'backups.restore',
      (await app.ask('backups.list')).find(({ reason }) => reason === 'restore'),
    )
    expect(await segments()).toEqual(edited)
    await expect(app.ask('backups.restore', { name: '../library.sqlite' })).rejects.toThrow(
      /no backup named/,
    )
  })

  const zeroedPage = (folder) => {
    const page = withSqlite(folder, (sqlite) =>
      sqlite
        .prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'user_segments'")
        .pluck()
        .get(),
    )
    return readFileSync(fileIn(folder)).fill(0, (page - 1) * 4096, page * 4096)
  }

  it.each([
    ['that cannot be opened', (folder) => readFileSync(fileIn(folder)).fill(0xff, 8192)],
    ['with one page of labels gone', zeroedPage],
  ])('bring back a library %s, and keep the damaged file', (_, damage) => {
    const folder = storedLibrary()
    const run = (...args) => descant(...args, '--library', folder)
    const exportLabels = () => run('labels', 'export', '--out', join(folder, 'labels'))
    run('backups', 'create')
    const damaged = damage(folder)
    writeFile(fileIn(folder), damaged)
    expect(exportLabels()).toMatchObject({ status: 1, stderr: expect.stringContaining('damaged') })
    expect(run('backups', 'restore').status).toBe(0)
    expect(exportLabels()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('6 label files'),
    })
    const kept = readdirSync(folder).find((name) => /^damaged.*sqlite$/.test(name))
    expect(readFileSync(join(folder, kept)).equals(damaged)).toBe(true)
  })

  it('keep a deleted library from being taken for a new one', async () => {
    const folder = storedLibrary()
    const app = openApp(folder)
    await app.ask('backups.create')
    await app.close()
    rmSync(fileIn(folder))
    expect(() => openApp(folder)).toThrow(/damaged or gone/)
  })

  it('are not restored when they are damaged themselves', async () => {
    const folder = storedLibrary()
    const app = openApp(folder)
    const { name } = await app.ask('backups.create')
    writeFile(
      join(folder, 'backups', name),
      'not a database at all, but long enough to look like a header',
    )
    await expect(app.ask('backups.restore', { name })).rejects.toThrow(/this backup is damaged/)
    expect(existsSync(fileIn(folder))).toBe(true)
    expect(await app.songs()).not.toEqual([])
  })

  it('roll: the latest five stay, and one for each of ten days', () => {
    const twiceDaily = Array.from({ length: 30 }, (_, i) => ({
      reason: 'automatic',
      createdAt: new Date(Date.UTC(2030, 0, 20, 18 - 12 * i)).toISOString(),
    }))
    const all = [...twiceDaily, { reason: 'manual', createdAt: '2020-01-01' }]
    const gone = expired(all)
    expect([...all.keys()].filter((i) => !gone.includes(all[i]))).toEqual([
      0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 30,
    ])
  })
})

it('shows the open app what the command line writes', async () => {
  const folder = storedLibrary()
  const app = openApp(folder)
  const before = (await app.songs()).length
  const changed = new Promise((resolve) =>
    app.workbench.subscribe(({ type }) => type === 'models-changed' && resolve()),
  )
  expect(
    descant('add', join(import.meta.dirname, '../fixtures/audio/sweep.mp3'), '--library', folder)
      .status,
  ).toBe(0)
  await changed
  expect(await app.songs()).toHaveLength(before + 1)
})
