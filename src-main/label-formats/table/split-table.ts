import { findHeader, MOST_TITLE_ROWS } from './header.ts'
import {
  findSeparator,
  splitLines,
  splitOnBlanks,
  splitRows,
  type Row,
  type Separator,
} from './rows.ts'

/** Excel's separator hint, a Markdown fence, and HTK's lines around a list of labels. */
const DECORATION = /^(sep=.?|```\w*|#!MLF!#|\.)$/i
/** A quoted time, or a quoted cell with doubled quotes inside. Audacity itself quotes nothing. */
const SPREADSHEET_QUOTING = /^"[\d.,:]+"\t|\t"[^"\t\n]*""[^\t\n]*"$/m

/** The rows of a table, and what separates their cells. */
export function splitTable(fileName: string, text: string): { rows: Row[]; separator: Separator } {
  const lines = splitLines(text).map((line) => (DECORATION.test(line.trim()) ? '' : line))
  const separator = findSeparator(lines)
  if (separator === ' ' && text.includes('\t')) {
    // A spreadsheet's tabs keep empty cells and quotes; typed tabs only line the columns up.
    const header = findHeader(splitRows(lines.slice(0, MOST_TITLE_ROWS), ' '))?.row
    const isSpreadsheet = header
      ? header.cells.length > 1
      : /\.[ct]sv$/i.test(fileName) || SPREADSHEET_QUOTING.test(text)
    if (isSpreadsheet) return { rows: splitOnTabs(lines, header?.line), separator: '\t' }
  }
  return { rows: splitRows(lines, separator), separator }
}

/** Empty cells are kept only where a header shows that each tab is one column. */
function splitOnTabs(lines: readonly string[], headerLine: number | undefined): Row[] {
  const rows = splitRows(lines, '\t')
  const titles = rows.find(({ line }) => line === headerLine)?.cells
  const isLinedUp = !titles || titles.slice(1).includes('')
  return rows.map(({ line, cells }) => {
    const isTyped = /^[\d.,:]+ +\d/.test(cells[0])
    if (isTyped) return { line, cells: splitOnBlanks(lines[line - 1]) }
    const hasExtraTabs = isLinedUp || cells.length > titles.length
    return { line, cells: hasExtraTabs ? cells.filter(Boolean) : cells }
  })
}
