import { joinLines } from './lines.ts'

/** What a spreadsheet would run. Apostrophes are included so that the guard can be undone. */
const FORMULA = /^'*[\s=+\-@＝＋－＠]/

/** A cell that every spreadsheet shows as text. A zero byte would make the file pass for binary. */
export function textCell(written: string): string {
  const text = written.replaceAll('\0', ' ')
  const guarded = FORMULA.test(text) ? `'${text}` : text
  return /[",;|\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded
}

/** Takes off the apostrophe that `textCell` puts before a formula. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell
}

export function joinRows(rows: readonly string[][]): string {
  return joinLines(rows.map((cells) => cells.join(',')))
}
