import { DescantError } from '#shared/errors.ts'
import { errorCode } from '../support/files.ts'

/** The library itself has failed, so no song is to blame. */
export class LibraryFailure extends DescantError {
  override name = 'LibraryFailure'
  readonly reason: string

  constructor(file: string, reason: string) {
    super(`${file}: ${reason}`)
    this.reason = reason
  }
}

export class DamagedLibrary extends LibraryFailure {
  override name = 'DamagedLibrary'

  constructor(file: string) {
    super(
      file,
      'the library is damaged or gone, and has been left as it is. "descant backups restore" brings back its newest backup.',
    )
  }
}

const OBSTACLES = {
  FULL: 'the disk is full',
  READONLY: 'the library is read-only',
  CANTOPEN: 'the library cannot be opened for writing',
  BUSY: 'another program has been writing to the library for too long',
  IOERR: 'the disk failed, and may be full or unplugged',
}

/** It may well be readable, and writable again later. */
export class UnwritableLibrary extends LibraryFailure {
  override name = 'UnwritableLibrary'
  readonly obstacle: string

  constructor(file: string, kind: keyof typeof OBSTACLES) {
    super(file, `${OBSTACLES[kind]}, so nothing was changed`)
    this.obstacle = OBSTACLES[kind]
  }
}

const isObstacle = (kind: string): kind is keyof typeof OBSTACLES => kind in OBSTACLES

/** SQLite's failures that the user can act on, in their words. Any other error is left as it is. */
export function explained(file: string, error: unknown): unknown {
  const code = errorCode(error) ?? ''
  // There was no room for the index of the write-ahead log.
  const kind = code === 'SQLITE_IOERR_SHMSIZE' ? 'FULL' : (/^SQLITE_([A-Z]+)/.exec(code)?.[1] ?? '')
  if (kind === 'CORRUPT' || kind === 'NOTADB') return new DamagedLibrary(file)
  return isObstacle(kind) ? new UnwritableLibrary(file, kind) : error
}

export function explaining<Result>(file: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw explained(file, error)
  }
}
