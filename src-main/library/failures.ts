import { DescantError } from '#shared/errors.ts'
import { errorCode, fileError } from '../support/files.ts'

export class DamagedLibrary extends DescantError {
  override name = 'DamagedLibrary'

  constructor(file: string) {
    super(
      `${file}: the library is damaged or gone, and has been left as it is. "descant backups restore" brings back its newest backup.`,
    )
  }
}

const CAUSES: Partial<Record<string, string>> = {
  FULL: 'the disk is full, so nothing was changed',
  READONLY: 'the library is read-only, so nothing was changed',
  CANTOPEN: 'the library cannot be opened. Check that you may write to its folder',
  BUSY: 'another program has been writing to the library for too long, so nothing was changed',
  IOERR: 'the disk failed to read or write it. It may be full or unplugged',
}

/** SQLite's failures that the user can act on, in their words. Any other error is left as it is. */
export function explained(file: string, error: unknown): unknown {
  const kind = /^SQLITE_([A-Z]+)/.exec(errorCode(error) ?? '')?.[1] ?? ''
  if (kind === 'CORRUPT' || kind === 'NOTADB') return new DamagedLibrary(file)
  return kind in CAUSES ? fileError(file, CAUSES[kind]) : error
}
