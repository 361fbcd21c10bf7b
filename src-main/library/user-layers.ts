import type { Label, Segment, UserLayer } from '#shared/timeline/segment.ts'
import { indexAfter } from '#shared/timeline/spans.ts'
import type { Database } from './database.ts'
import type { Singers } from './singers.ts'
import { SPAN_COLUMNS, Table } from './table.ts'

/** A segment as an undo step stores it. Ids, unlike names, survive a rename. */
type StoredSegment = [startSeconds: number, endSeconds: number, label: Label, singerIds: number[]]

interface StoredPart {
  segments: StoredSegment[]
  cutsSeconds: number[]
}

interface UndoStep {
  id: number
  removed: string
  added: string
}

function holds(segments: readonly Segment[], wanted: Segment): boolean {
  const found = segments.at(indexAfter(segments, wanted.startSeconds))
  return (
    found?.startSeconds === wanted.startSeconds &&
    found.endSeconds === wanted.endSeconds &&
    found.label === wanted.label &&
    found.singers.length === wanted.singers.length &&
    found.singers.every((name, i) => name === wanted.singers[i])
  )
}

/** Each song's user layer, and the steps that made it. Call the writers inside a transaction. */
export class UserLayers extends Table {
  readonly #singers: Singers

  constructor(db: Database, singers: Singers) {
    super(db)
    this.#singers = singers
  }

  get(songId: number): UserLayer {
    const named = this.db.all<{ startSeconds: number; name: string }>(
      `SELECT start_seconds AS startSeconds, name
       FROM user_segment_singers JOIN singers ON singers.id = singer_id
       WHERE song_id = ? ORDER BY start_seconds, position`,
      songId,
    )
    const namesByStart = Map.groupBy(named, ({ startSeconds }) => startSeconds)
    const segments = this.db.all<Omit<Segment, 'singers'>>(
      `SELECT ${SPAN_COLUMNS}, label FROM user_segments WHERE song_id = ? ORDER BY start_seconds`,
      songId,
    )
    return {
      segments: segments.map(({ startSeconds, endSeconds, label }) => ({
        startSeconds,
        endSeconds,
        label,
        singers: namesByStart.get(startSeconds)?.map(({ name }) => name) ?? [],
      })),
      cutsSeconds: this.db.column(
        'SELECT at_seconds FROM user_cuts WHERE song_id = ? ORDER BY 1',
        songId,
      ),
    }
  }

  /** Stores the difference as one undo step. An edit that changes nothing is no step. */
  change(songId: number, before: UserLayer, after: UserLayer): void {
    const removed = this.#onlyIn(before, after)
    const added = this.#onlyIn(after, before)
    if (JSON.stringify(removed) === JSON.stringify(added)) return
    this.#swap(songId, removed, added)
    this.db.run('DELETE FROM undo_steps WHERE song_id = ? AND undone', songId)
    const sql = 'INSERT INTO undo_steps (song_id, removed, added) VALUES (?, ?, ?)'
    this.db.run(sql, songId, JSON.stringify(removed), JSON.stringify(added))
  }

  undo(songId: number): void {
    const step = this.#stepToUndo(songId)
    if (!step) return
    this.#swap(songId, JSON.parse(step.added) as StoredPart, JSON.parse(step.removed) as StoredPart)
    this.db.run('UPDATE undo_steps SET undone = 1 WHERE id = ?', step.id)
  }

  redo(songId: number): void {
    const step = this.#stepToRedo(songId)
    if (!step) return
    this.#swap(songId, JSON.parse(step.removed) as StoredPart, JSON.parse(step.added) as StoredPart)
    this.db.run('UPDATE undo_steps SET undone = 0 WHERE id = ?', step.id)
  }

  history(songId: number): { canUndo: boolean; canRedo: boolean } {
    return {
      canUndo: Boolean(this.#stepToUndo(songId)),
      canRedo: Boolean(this.#stepToRedo(songId)),
    }
  }

  #stepToUndo(songId: number): UndoStep | undefined {
    const sql = 'SELECT * FROM undo_steps WHERE song_id = ? AND undone = 0 ORDER BY id DESC LIMIT 1'
    return this.db.all<UndoStep>(sql, songId).at(0)
  }

  #stepToRedo(songId: number): UndoStep | undefined {
    const sql = 'SELECT * FROM undo_steps WHERE song_id = ? AND undone = 1 ORDER BY id LIMIT 1'
    return this.db.all<UndoStep>(sql, songId).at(0)
  }

  #onlyIn(layer: UserLayer, other: UserLayer): StoredPart {
    const otherCuts = new Set(other.cutsSeconds)
    return {
      segments: layer.segments
        .filter((segment) => !holds(other.segments, segment))
        .map(({ startSeconds, endSeconds, label, singers }) => [
          startSeconds,
          endSeconds,
          label,
          singers.map((name) => this.#singers.findOrCreate(name)),
        ]),
      cutsSeconds: layer.cutsSeconds.filter((cut) => !otherCuts.has(cut)),
    }
  }

  #swap(songId: number, outgoing: StoredPart, incoming: StoredPart): void {
    for (const [start] of outgoing.segments) {
      this.db.run(
        'DELETE FROM user_segments WHERE song_id = ? AND start_seconds = ?',
        songId,
        start,
      )
    }
    for (const cut of outgoing.cutsSeconds) {
      this.db.run('DELETE FROM user_cuts WHERE song_id = ? AND at_seconds = ?', songId, cut)
    }
    for (const [start, end, label, singerIds] of incoming.segments) {
      this.db.run('INSERT INTO user_segments VALUES (?, ?, ?, ?)', songId, start, end, label)
      singerIds.forEach((id, position) => {
        const sql = 'INSERT OR IGNORE INTO user_segment_singers VALUES (?, ?, ?, ?)'
        this.db.run(sql, songId, start, this.#singers.get(id).id, position)
      })
    }
    for (const cut of incoming.cutsSeconds)
      this.db.run('INSERT INTO user_cuts VALUES (?, ?)', songId, cut)
  }
}
