/** Backups as files: their names, and how many are kept. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs'
import { join } from 'node:path'
import type Sqlite from 'better-sqlite3'
import { backup, type Backup } from '#shared/api/requests.ts'

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)-(\w+)\.sqlite$/
/** Automatic backups only: the latest few, and the last of each of the latest days that have one. */
const KEPT_LATEST = 5
const KEPT_DAYS = 10

export function backupPath(libraryFolder: string, name: string): string {
  return join(libraryFolder, 'backups', name)
}

/** Newest first. */
export function listBackups(libraryFolder: string): Backup[] {
  const folder = backupPath(libraryFolder, '')
  const names = existsSync(folder) ? readdirSync(folder).sort().reverse() : []
  return names.flatMap((name) => {
    const parts = NAME.exec(name)
    if (!parts) return []
    const bytes = statSync(join(folder, name)).size
    return (
      backup.safeParse({ name, createdAt: parts.slice(1, 4).join(':'), reason: parts[4], bytes })
        .data ?? []
    )
  })
}

/** A backup gets its name only when it is whole and on the disk. */
export function writeBackup(
  sqlite: Sqlite.Database,
  libraryFolder: string,
  reason: Backup['reason'],
): Backup {
  const createdAt = new Date().toISOString()
  const name = `${createdAt.replaceAll(':', '-')}-${reason}.sqlite`
  const path = backupPath(libraryFolder, name)
  mkdirSync(backupPath(libraryFolder, ''), { recursive: true })
  try {
    sqlite.prepare('VACUUM INTO ?').run(`${path}.part`)
    const descriptor = openSync(`${path}.part`, 'r+')
    fsyncSync(descriptor)
    closeSync(descriptor)
    renameSync(`${path}.part`, path)
  } finally {
    rmSync(`${path}.part`, { force: true })
  }
  if (reason === 'automatic') {
    for (const old of expired(listBackups(libraryFolder)))
      rmSync(backupPath(libraryFolder, old.name))
  }
  return { name, createdAt, reason, bytes: statSync(path).size }
}

export function expired(newestFirst: readonly Backup[]): Backup[] {
  const automatic = newestFirst.filter(({ reason }) => reason === 'automatic')
  const byDay = [...Map.groupBy(automatic, ({ createdAt }) => createdAt.slice(0, 10)).values()]
  const daily = byDay.slice(0, KEPT_DAYS).map(([last]) => last)
  return automatic.slice(KEPT_LATEST).filter((each) => !daily.includes(each))
}
