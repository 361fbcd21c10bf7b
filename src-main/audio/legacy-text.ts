/** ID3 and RIFF tags claim to be Latin-1, but old taggers wrote whatever code page their system had. */
import { analyse } from 'chardet'

const isLatin1 = (text: string): boolean => /^[\0-\xff]*$/.test(text)
/** Western text has accents here and there. Three such bytes in a row are another script. */
const FOREIGN_RUN = /[\x80-\xff]{3}|(?:[\x81-\x9f][\x40-\xfc]){2}/
/** Too short for statistics, but only Windows-1251 makes whole words of these bytes, mostly small ones. */
const CYRILLIC = /^(?:[\0-\x7f]|[\xc0-\xdf\xa8]?[\xe0-\xff\xb8]+|[\xc0-\xdf](?![\x80-\xff]))+$/

function decodeAs(encoding: string, text: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(Buffer.from(text, 'latin1'))
  } catch {
    return null
  }
}

function encodingOf(text: string): string {
  if (decodeAs('utf-8', text) !== null) return 'utf-8'
  if (!FOREIGN_RUN.test(text)) return 'windows-1252'
  if (CYRILLIC.test(text)) return 'windows-1251'
  // Repeated, because the detector trusts a multi-byte encoding only after some ten characters.
  const guesses = analyse(Buffer.from(`${text} `.repeat(8), 'latin1'))
  return (
    guesses.find(({ name }) => decodeAs(name, text) !== null && !name.startsWith('UTF'))?.name ??
    'windows-1252'
  )
}

/** Gives a function that mends any of one file's tags. Together they are more to judge by. */
export function tagMender(texts: readonly string[]): (text: string) => string {
  const encoding = encodingOf(texts.filter(isLatin1).join(' '))
  return (text) => (isLatin1(text) ? (decodeAs(encoding, text) ?? text) : text)
}
