import type { Database } from './database.ts'

/** The queries about one subject. */
export abstract class Table {
  protected readonly db: Database

  constructor(db: Database) {
    this.db = db
  }
}

export const SPAN_COLUMNS = 'start_seconds AS startSeconds, end_seconds AS endSeconds'
