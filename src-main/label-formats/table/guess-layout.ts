/** Works out the layout of a table that has no header, and refuses where two would fit. */
import { Problem } from '../problem.ts'
import { isTime, parseTime } from '../times.ts'
import { commonest, inSeconds, type Layout } from './layout.ts'
import type { Row, Separator } from './rows.ts'

const HTK_UNITS_PER_SECOND = 1e7
/** As seconds this is eleven days; in HTK's units, a tenth of a second. */
const LEAST_HTK_END = 1e6
const ADD_A_HEADER = 'Add a header row that names the columns, such as "start,end,label".'

type Times = Pick<Layout, 'start' | 'end' | 'duration' | 'isSonicVisualiser'>

/** `rows` are those that hold a time. */
export function guessLayout(rows: readonly Row[], separator: Separator): Layout {
  if (separator === ',') checkCommas(rows)
  const first = commonest(rows.map(({ cells }) => cells.findIndex(isTime)))
  const usual = rows.filter(({ cells }) => isTime(cells.at(first)))
  const numberCount = countNumberColumns(usual, first)
  const afterNumbers = first + numberCount
  const hasTextAfter = usual.some(({ cells }) => cells.length > afterNumbers)

  // With nothing else to be the label, the last number is: a beat, or 1 for sung and 0 for not.
  const endsInLabel = first === 0 && !hasTextAfter && !usual.every((row) => row.hasEmptyEnd)
  const times =
    sonicVisualiserTimes(usual, first, numberCount, separator) ??
    (numberCount < 3 || (numberCount === 3 && endsInLabel)
      ? plainTimes(usual, first, numberCount, separator)
      : chooseTimes(usual, first, numberCount))

  const lastTime = (times.duration ?? times.end ?? times.start).index
  const after = endsInLabel ? Math.max(afterNumbers - 1, lastTime + 1) : afterNumbers
  const isTextBefore = first > 0 && !hasTextAfter
  const text = isTextBefore ? first - 1 : after
  const narrowest = usual.reduce((least, { cells }) => Math.min(least, cells.length), Infinity)
  const width = Math.max(after + Number(!isTextBefore), usual.length > 1 ? narrowest : 0)
  const notices = width > after + 1 ? [`The columns after column ${after + 1} are not read.`] : []
  if (times.start.unitsPerSecond === HTK_UNITS_PER_SECOND) {
    notices.push("The times are large whole numbers, and were read in HTK's units of 100 ns.")
  }
  return { ...times, text, tier: first > 0 && !isTextBefore ? 0 : undefined, width, notices }
}

/** A column counts when most rows have a number there; two always do if any row has both. */
function countNumberColumns(rows: readonly Row[], first: number): number {
  const counts = rows.map(({ cells }) => {
    const stop = cells.findIndex((cell, i) => i > first && !isTime(cell))
    return (stop < 0 ? cells.length : stop) - first
  })
  const count = commonest(counts)
  if (count === 1) return 2 * counts.filter((each) => each > 1).length >= counts.length ? 2 : 1
  // Some rows with only two numbers mean that the others' third is a text, such as "1999".
  return counts.includes(2) ? 2 : count
}

function everyCell(rows: readonly Row[], index: number, pattern: RegExp): boolean {
  return rows.every(({ cells }) => pattern.test(cells.at(index) ?? ''))
}

/** Sonic Visualiser writes times with nine decimals, and values with no more than six digits. */
function sonicVisualiserTimes(
  rows: readonly Row[],
  first: number,
  numberCount: number,
  separator: Separator,
): Times | undefined {
  const isExact = (index: number) => index < numberCount && everyCell(rows, index, /[.,]\d{9}$/)
  if (first > 0 || !isExact(0) || (separator === ' ' && numberCount < 3)) return undefined
  const start = inSeconds(0)
  if (isExact(1)) return { start, end: inSeconds(1), isSonicVisualiser: numberCount > 3 }
  if (isExact(2)) return { start, duration: inSeconds(2), isSonicVisualiser: true }
  // One start may have nine decimals by chance.
  const isChance =
    rows.length === 1 && numberCount === 2 && fitOf(rows, { start, end: inSeconds(1) }) > 0
  return numberCount < 3 && !isChance ? { start, isSonicVisualiser: true } : undefined
}

function checkCommas(rows: readonly Row[]): void {
  const row = rows.find(({ cells }) => /^(\d+,){4}/.test(`${cells.join()},`))
  if (!row || !everyCell(rows, 1, /^\d+$/)) return
  const cause = 'commas seem both to separate the columns and to mark decimals.'
  throw new Problem(`${cause} Use decimal points, or semicolons between columns.`, row.line)
}

function plainTimes(
  rows: readonly Row[],
  first: number,
  numberCount: number,
  separator: Separator,
): Times {
  if (numberCount === 1) return { start: inSeconds(first) }
  const isWhole = everyCell(rows, first, /^\d+$/) && everyCell(rows, first + 1, /^\d+$/)
  const huge = rows.find(({ cells }) => isWhole && Number(cells[first + 1]) >= LEAST_HTK_END)
  if (huge && separator !== ' ') {
    const cause = `${huge.cells[first + 1]} is too large for seconds.`
    throw new Problem(`${cause} Name the unit in a header row: "start_ms,end_ms,label".`, huge.line)
  }
  const unitsPerSecond = huge ? HTK_UNITS_PER_SECOND : 1
  return { start: { index: first, unitsPerSecond }, end: { index: first + 1, unitsPerSecond } }
}

/** Three or more numbers: takes the reading under which most labels meet the next one. */
function chooseTimes(rows: readonly Row[], first: number, numberCount: number): Times {
  const [a, b, c] = [first, first + 1, first + 2].map(inSeconds)
  const isLength = ([start, end, length]: number[]) => Math.abs(end - start - length) < 0.011
  if (rows.every((row) => isLength(numbersOf(row, first)))) return { start: a, end: b }
  // ELAN can write each time twice, as a clock time and in seconds.
  const isRepeated = ([clock, seconds]: number[]) => clock === seconds
  if (numberCount > 3 && rows.every((row) => isRepeated(numbersOf(row, first)))) {
    return { start: a, end: c }
  }

  const readings: Times[] = [
    { start: a, end: b },
    { start: a, duration: c, isSonicVisualiser: true },
  ]
  const isNumbered = rows.every(
    ({ cells }, i) => Number(cells[first]) - i === +rows[0].cells[first],
  )
  if (everyCell(rows, first, /^\d+$/) && isNumbered) readings.push({ start: b, end: c })
  const fits = readings.map((times) => fitOf(rows, times))
  const best = Math.max(...fits)
  if (best > 0 && fits.indexOf(best) === fits.lastIndexOf(best)) return readings[fits.indexOf(best)]
  throw new Problem(`it is not clear which numbers are the times. ${ADD_A_HEADER}`, rows[0].line)
}

function numberAt({ cells }: Row, index: number): number {
  return parseTime(cells.at(index) ?? '') ?? NaN
}

/** The three that may be times. */
function numbersOf(row: Row, first: number): number[] {
  return [first, first + 1, first + 2].map((index) => numberAt(row, index))
}

/** 0 if a label would end before it starts; else higher as fewer overlap and more meet. */
function fitOf(rows: readonly Row[], { start, end, duration }: Times): number {
  const spans = rows.map((row) => {
    const from = numberAt(row, start.index)
    const length = duration ? numberAt(row, duration.index) : 0
    return { from, to: end ? numberAt(row, end.index) : from + length }
  })
  if (spans.some(({ from, to }) => to < from)) return 0
  spans.sort((left, right) => left.from - right.from)
  const gaps = spans.slice(1).map(({ from }, i) => from - spans[i].to)
  return (
    1 +
    gaps.filter((gap) => gap > -0.002).length +
    gaps.filter((gap) => Math.abs(gap) < 0.002).length
  )
}
