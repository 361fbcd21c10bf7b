/** Making and restoring backups. They hold the database; model files are never changed or deleted. */
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Backup } from '#shared/api/requests.ts'
import { DescantError } from '#shared/errors.ts'
import { backupPath } from './backup-files.ts'
import { Database, DATABASE_FILE } from './database.ts'
import { DamagedLibrary } from './failures.ts'

export { listBackups } from './backup-files.ts'

/** Refuses a damaged library, whose copies would push the sound backups out. */
export function backUpLibrary(libraryFolder: string, reason: Backup['reason']): Backup {
  const database = new Database(join(libraryFolder, DATABASE_FILE))
  try {
    database.checkIntegrity()
    return database.backUp(reason)
  } finally {
    database.close()
  }
}

/** Works on a copy, which is checked and migrated before the library is touched. */
async function withSoundCopy(
  libraryFolder: string,
  { name }: Backup,
  use: (copy: Database) => Promise<void>,
): Promise<void> {
  const scratch = mkdtempSync(backupPath(libraryFolder, 'restoring-'))
  let copy: Database | undefined
  try {
    copyFileSync(backupPath(libraryFolder, name), join(scratch, DATABASE_FILE))
    copy = new Database(join(scratch, DATABASE_FILE))
    copy.checkIntegrity()
    await use(copy)
  } catch (error) {
    if (!(error instanceof DamagedLibrary)) throw error
    throw new DescantError(
      `${backupPath(libraryFolder, name)}: this backup is damaged. Choose an older one`,
    )
  } finally {
    copy?.close()
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** One transaction, so it is safe while the library is open, here or in another process. */
export function restoreInto(libraryFolder: string, backup: Backup): Promise<void> {
  return withSoundCopy(libraryFolder, backup, (copy) =>
    copy.copyTo(join(libraryFolder, DATABASE_FILE)),
  )
}

const PARTS = ['', '-wal', '-shm']

export function keepDamaged(libraryFolder: string): void {
  const [file, kept] = [DATABASE_FILE, `damaged-${Date.now()}.sqlite`].map((name) =>
    join(libraryFolder, name),
  )
  for (const part of PARTS) if (existsSync(file + part)) copyFileSync(file + part, kept + part)
}

/** For a library that SQLite cannot even open. */
export function replaceDamaged(libraryFolder: string, backup: Backup): Promise<void> {
  const file = join(libraryFolder, DATABASE_FILE)
  return withSoundCopy(libraryFolder, backup, async (copy) => {
    keepDamaged(libraryFolder)
    for (const part of PARTS) rmSync(file + part, { force: true })
    await copy.copyTo(file)
  })
}
