import { lineAt, Problem, quoted } from '../problem.ts'
import { parseTime } from '../times.ts'

/**
 * The values of a Praat text file. Only quoted texts and free-standing numbers count; the words
 * around them are for people, which makes the long and the short form one.
 */
export class PraatValues {
  readonly #source: string
  readonly #token = /"|![^\n]*|\[[ \d]*\]|[^\s"=![]+/g
  #offset = 0

  constructor(source: string) {
    this.#source = source
  }

  /** The line of the value that was last read. */
  readonly line = (): number => lineAt(this.#source, this.#offset)

  next(): string | number | undefined {
    for (let match; (match = this.#token.exec(this.#source));) {
      const [word] = match
      this.#offset = match.index
      if (word === '"') return this.#restOfText()
      if (!/^[-+−.]?\d/.test(word)) continue
      const number = parseTime(word)
      if (number === undefined) throw new Problem(`${quoted(word)} is not a number.`, this.line)
      return number
    }
    this.#token.lastIndex = this.#source.length
    return undefined
  }

  number(what: string): number {
    const value = this.next()
    if (typeof value !== 'number') throw this.#unexpected(what, value)
    return value
  }

  count(what: string): number {
    const value = this.number(what)
    if (!Number.isInteger(value) || value < 0) throw this.#unexpected(what, value)
    return value
  }

  text(what: string): string {
    const value = this.next()
    if (typeof value !== 'string') throw this.#unexpected(`${what} in quotes`, value)
    return value
  }

  #unexpected(what: string, found: string | number | undefined): Problem {
    const shown = typeof found === 'string' ? quoted(found) : (found ?? 'the end of the file')
    return new Problem(`expected ${what}, but found ${shown}.`, this.line)
  }

  #restOfText(): string {
    const start = this.#token.lastIndex
    let end = this.#source.indexOf('"', start)
    while (end >= 0 && this.#source[end + 1] === '"') end = this.#source.indexOf('"', end + 2)
    if (end < 0) throw new Problem('a quotation mark is never closed.', this.line)
    this.#token.lastIndex = end + 1
    return this.#source.slice(start, end).replaceAll('""', '"')
  }
}

export function praatText(text: string): string {
  return `"${text.replaceAll('"', '""').replaceAll('\0', ' ')}"`
}
