import { dirname } from 'node:path'
import Sqlite from 'better-sqlite3'
import type { Backup } from '#shared/api/requests.ts'
import { DescantError } from '#shared/errors.ts'
import { writeBackup } from './backup-files.ts'
import { DamagedLibrary, explained } from './failures.ts'
import { MIGRATIONS } from './migrations.ts'

export const DATABASE_FILE = 'library.sqlite'
/** "Dsct", which tells a Descant library from any other SQLite file. */
const APPLICATION_ID = 0x44736374

/** A connection that is up to date, and prepares each statement once. Row types are the caller's word. */
export class Database {
  readonly #file: string
  readonly #sqlite: Sqlite.Database
  readonly #statements = new Map<string, Sqlite.Statement>()

  constructor(file: string, migrations = MIGRATIONS) {
    this.#file = file
    this.#sqlite = this.#explaining(() => new Sqlite(file, { timeout: 10_000 }))
    try {
      this.#refuseIfForeign(migrations.length)
      this.#sqlite.pragma('journal_mode = WAL')
      // An acknowledged edit must survive a power cut, not only a crash.
      this.#sqlite.pragma('synchronous = FULL')
      this.#sqlite.pragma('foreign_keys = ON')
      this.#migrate(migrations)
    } catch (error) {
      this.#sqlite.close()
      throw explained(file, error)
    }
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.#explaining(
      () =>
        this.#prepare(sql)
          .pluck(false)
          .all(...parameters) as Row[],
    )
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.#explaining(
      () =>
        this.#prepare(sql)
          .pluck()
          .all(...parameters) as Value[],
    )
  }

  /** The one number that the statement gives. */
  number(sql: string, ...parameters: unknown[]): number {
    return this.column<number>(sql, ...parameters)[0]
  }

  run(sql: string, ...parameters: unknown[]): void {
    this.#explaining(() => this.#prepare(sql).run(...parameters))
  }

  /** Takes the write lock first, so that what `work` reads cannot change under it. May be nested. */
  transaction<Result>(work: () => Result): Result {
    return this.#explaining(() => this.#sqlite.transaction(work).immediate())
  }

  /** Changes whenever another process has written. */
  outsideWrites(): number {
    return this.number('PRAGMA data_version')
  }

  isSound(): boolean {
    try {
      return this.column('PRAGMA integrity_check(1)')[0] === 'ok'
    } catch (error) {
      if (error instanceof DamagedLibrary) return false
      throw error
    }
  }

  checkIntegrity(): void {
    if (!this.isSound()) throw new DamagedLibrary(this.#file)
  }

  backUp(reason: Backup['reason']): Backup {
    return this.#explaining(() => writeBackup(this.#sqlite, dirname(this.#file), reason))
  }

  /** Replaces another database's contents in one step, which nothing else can come between. */
  async copyTo(file: string): Promise<void> {
    await this.#sqlite
      .backup(file, { progress: ({ remainingPages }) => remainingPages })
      .catch((error: unknown) => {
        throw explained(file, error)
      })
  }

  close(): void {
    this.#sqlite.close()
  }

  #explaining<Result>(work: () => Result): Result {
    try {
      return work()
    } catch (error) {
      throw explained(this.#file, error)
    }
  }

  #prepare(sql: string): Sqlite.Statement {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql)
    this.#statements.set(sql, statement)
    return statement
  }

  #version(): number {
    return this.#sqlite.pragma('user_version', { simple: true }) as number
  }

  #refuseIfForeign(latestVersion: number): void {
    const hasTables = this.number('SELECT count(*) FROM sqlite_schema') > 0
    if (hasTables && this.number('PRAGMA application_id') !== APPLICATION_ID) {
      throw new DescantError('it is not a Descant library')
    }
    if (this.#version() > latestVersion) {
      throw new DescantError(
        `a newer Descant wrote it (format ${this.#version()}; this one reads up to ${latestVersion}). Update Descant to open it`,
      )
    }
  }

  #migrate(migrations: readonly string[]): void {
    if (this.#version() === migrations.length) return
    if (this.#version() > 0) {
      this.checkIntegrity()
      this.backUp('migration')
    }
    this.transaction(() => {
      // Read again under the lock: another process may have just migrated it.
      for (const migration of migrations.slice(this.#version())) this.#sqlite.exec(migration)
      this.#sqlite.pragma(`application_id = ${APPLICATION_ID}`)
      this.#sqlite.pragma(`user_version = ${migrations.length}`)
    })
  }
}
