import Sqlite from 'better-sqlite3'
import { DescantError } from '#shared/errors.ts'
import { MIGRATIONS } from './migrations.ts'

/** "Dsct", which tells a Descant library from any other SQLite file. */
const APPLICATION_ID = 0x44736374

/** A connection that is up to date, and prepares each statement once. Row types are the caller's word. */
export class Database {
  readonly #sqlite: Sqlite.Database
  readonly #statements = new Map<string, Sqlite.Statement>()

  constructor(file: string, migrations = MIGRATIONS) {
    this.#sqlite = new Sqlite(file, { timeout: 10_000 })
    try {
      this.#refuseIfForeign(migrations.length)
      this.#sqlite.pragma('journal_mode = WAL')
      // An acknowledged edit must survive a power cut, not only a crash.
      this.#sqlite.pragma('synchronous = FULL')
      this.#sqlite.pragma('foreign_keys = ON')
      this.#migrate(migrations)
    } catch (error) {
      this.#sqlite.close()
      throw error
    }
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.#prepare(sql)
      .pluck(false)
      .all(...parameters) as Row[]
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.#prepare(sql)
      .pluck()
      .all(...parameters) as Value[]
  }

  count(sql: string, ...parameters: unknown[]): number {
    return this.column<number>(sql, ...parameters)[0]
  }

  run(sql: string, ...parameters: unknown[]): Sqlite.RunResult {
    return this.#prepare(sql).run(...parameters)
  }

  /** Takes the write lock first, so that what `work` reads cannot change under it. May be nested. */
  transaction<Result>(work: () => Result): Result {
    return this.#sqlite.transaction(work).immediate()
  }

  /** Changes whenever another process has written. */
  outsideWrites(): number {
    return this.#pragma('data_version')
  }

  close(): void {
    this.#sqlite.close()
  }

  #prepare(sql: string): Sqlite.Statement {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql)
    this.#statements.set(sql, statement)
    return statement
  }

  #pragma(name: string): number {
    return this.#sqlite.pragma(name, { simple: true }) as number
  }

  #refuseIfForeign(latestVersion: number): void {
    const hasTables = this.count('SELECT count(*) FROM sqlite_schema') > 0
    if (hasTables && this.#pragma('application_id') !== APPLICATION_ID) {
      throw new DescantError('it is not a Descant library')
    }
    const version = this.#pragma('user_version')
    if (version > latestVersion) {
      throw new DescantError(
        `a newer Descant wrote it (format ${version}; this one reads up to ${latestVersion}). Update Descant to open it`,
      )
    }
  }

  #migrate(migrations: readonly string[]): void {
    if (this.#pragma('user_version') === migrations.length) return
    this.transaction(() => {
      // Read again under the lock: another process may have just migrated it.
      for (const migration of migrations.slice(this.#pragma('user_version')))
        this.#sqlite.exec(migration)
      this.#sqlite.pragma(`application_id = ${APPLICATION_ID}`)
      this.#sqlite.pragma(`user_version = ${migrations.length}`)
    })
  }
}
