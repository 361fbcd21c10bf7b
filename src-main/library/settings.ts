import { Table } from './table.ts'

export class Settings extends Table {
  get(name: string): unknown {
    const json = this.db.column<string>('SELECT json FROM settings WHERE name = ?', name).at(0)
    return json === undefined ? undefined : JSON.parse(json)
  }

  /** One member of a stored object, without parsing the rest. */
  member(name: string, key: number): unknown {
    const json = this.db
      .column<string | null>('SELECT json -> ? FROM settings WHERE name = ?', `$."${key}"`, name)
      .at(0)
    return JSON.parse(json ?? 'null')
  }

  /** When the user last did something that a backup should hold, in milliseconds since 1970. */
  userWorkAt(): number {
    return Number(this.get('user work at') ?? 0)
  }

  noteUserWork(): void {
    this.set('user work at', Date.now())
  }

  set(name: string, value: unknown): void {
    this.db.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', name, JSON.stringify(value))
  }
}
