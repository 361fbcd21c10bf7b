/** Bounds on a file's texts, without which a small file could cost hours or gigabytes. */

/** Half-width voicing marks become combining ones in the form that names are compared in. */
const THIRTY_MARKS = /[[\p{M}\uff9e\uff9f]--\u034f]{30}(?=[[\p{M}\uff9e\uff9f]--\u034f])/gv
const GRAPHEME_JOINER = '\u034f'
/** No singer's name is longer, so names read back as they were written. */
const LONGEST_UNBROKEN = 200
const LONGEST_NAME = 500

/**
 * NFC, because macOS may store an accent apart from its letter. Sorting a run of accents takes the
 * square of its length, so long runs are broken first, as in Unicode's stream-safe format (UAX 15).
 */
export function composed(text: string): string {
  if (text.length <= LONGEST_UNBROKEN) return text.normalize('NFC')
  return text.replace(THIRTY_MARKS, `$&${GRAPHEME_JOINER}`).normalize('NFC')
}

/** Many tiers may repeat one name. Its two ends are kept: they tell tiers and paths apart. */
export function shortName(name: string): string {
  if (name.length <= LONGEST_NAME) return name
  const half = LONGEST_NAME / 2
  return `${name.slice(0, half - 1)}…${name.slice(-half)}`.toWellFormed()
}
