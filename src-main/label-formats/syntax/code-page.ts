/** Guesses the encoding of a file that is not valid UTF-8 and does not name one. */
import { analyse } from 'chardet'

const SAMPLE_BYTES = 64 * 1024

/**
 * How a word's bytes look in each code page, tried in order. A label file often has only a name or
 * two outside ASCII, which is too little for letter statistics.
 */
const WORD_SHAPES: [encoding: string, shape: RegExp][] = [
  // An optional capital, then small letters.
  ['windows-1251', /^[\xc0-\xdf\xa8\xaa\xaf\xb2]?[\xe0-\xff\xb8\xb3\xba\xbf]*$/],
  // Hangul, then the common Chinese characters, which include the same bytes.
  ['euc-kr', /^(\w|[\xb0-\xc8][\xa1-\xfe])+$/],
  ['gb18030', /^(\w|[\xa1\xa3\xb0-\xd7][\xa1-\xfe])+$/],
  ['shift_jis', /^(\w|[\x81-\x9f\xe0-\xea][@-\xfc])+$/],
  ['big5', /^(\w|[\xa1-\xc6][@-\xfe])+$/],
]

/** Latin words have an accent here and there. In Shift JIS and Big5 every other byte may be ASCII. */
const NON_LATIN_RUN = /[\x80-\xff]{3,}|([\x81-\xbe][@-\xfc]){2,}/g
/** Letters of Polish or Slovak that Windows-1252 shows as symbols inside a word. */
const CENTRAL_EUROPEAN = /[\xa3\xa5\xaf\xb3\xb9\xbc\xbe][a-z]|[a-z][\xb3\xb9\xbe\xbf\x9d]/i

/** False also for an encoding that this runtime does not know. */
export function fits(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}

export function guessEncoding(bytes: Uint8Array): string {
  const first = bytes.findIndex((byte) => byte >= 0x80)
  const sample = Buffer.from(bytes.subarray(Math.max(0, first - 20), first + SAMPLE_BYTES))
  const asUtf8 = sample.toString('utf8')
  const isDamagedUtf8 = countOf(asUtf8, /[^\p{ASCII}\ufffd]/gu) > 2 * countOf(asUtf8, /\ufffd/g)
  if (isDamagedUtf8) return 'utf-8'

  // Times and markup say nothing of the code page, and would drown the few words that do.
  const words = (sample.toString('latin1').match(/[@-\xff]{1,200}/g) ?? []).filter((word) =>
    /[\x80-\xff]/.test(word),
  )
  const evidence = words.join(' ')
  const isLatin = 4 * countOf(evidence, NON_LATIN_RUN) < words.length
  if (isLatin) {
    return CENTRAL_EUROPEAN.test(evidence) ? 'windows-1250' : 'windows-1252'
  }
  const candidates = [
    ...WORD_SHAPES.filter(([, shape]) => words.every((word) => shape.test(word))).map(
      ([name]) => name,
    ),
    ...analyse(Buffer.from(evidence, 'latin1')).map(({ name }) => name.toLowerCase()),
  ]
  return candidates.find((name) => !name.startsWith('utf') && fits(bytes, name)) ?? 'windows-1252'
}

function countOf(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0
}
