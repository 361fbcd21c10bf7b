import { lineAt, Problem, quoted } from '../problem.ts'
import { fits, guessEncoding } from './code-page.ts'

/** Files that people mistake for label files, by their first bytes. */
const BINARY_KINDS: [signature: string, cause: string][] = [
  ['ooBinaryFile', 'it is a binary Praat file. In Praat, choose "Save as text file".'],
  ['BZh', 'it is compressed, like a Sonic Visualiser session. Export the annotation layer.'],
  ['PK\x03\x04', 'it is a workbook or a zip archive. Save the labels as CSV.'],
  ['\xd0\xcf\x11\xe0', 'it is an Office document. Save the labels as CSV.'],
  ['SQLite format', 'it is a database, like an Audacity project. Export the labels.'],
  ['\x1f\x8b', 'it is compressed with gzip. Unpack it first.'],
  ['\xff\xfe\0\0', 'it is in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'it is in UTF-32. Save it as UTF-8.'],
]

/** The text of a file, with `\n` line ends and no byte-order mark. */
export function decodeText(bytes: Uint8Array): { text: string; notices: string[] } {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1')
  const binaryKind = BINARY_KINDS.find(([signature]) => head.startsWith(signature))
  if (binaryKind) throw new Problem(binaryKind[1])

  const marked = markedEncoding(head) ?? (fits(bytes, 'utf-8') ? 'utf-8' : declared(head, bytes))
  const encoding = marked ?? guessEncoding(bytes)
  const text = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/\r\r\n|\r\n?/g, '\n')
    .replaceAll('\ufeff', '')
  if (text.includes('\0')) {
    throw new Problem('there is a zero byte, so this is not a text file.', lineOf(text, /\0/))
  }

  if (!fits(bytes, encoding)) {
    const line = lineOf(text, /\ufffd/)
    return { text, notices: [`Line ${line} has bytes that are not ${encoding}; they show as �.`] }
  }
  return { text, notices: marked ? [] : [guessNotice(text, encoding)] }
}

function lineOf(text: string, pattern: RegExp): number {
  return lineAt(text, text.search(pattern))
}

function guessNotice(text: string, encoding: string): string {
  const at = text.search(/\P{ASCII}/u)
  const sample = text.slice(Math.max(text.lastIndexOf('\n', at) + 1, at - 15), at + 20)
  return (
    `The file is not Unicode and was read as ${encoding}, so line ${lineAt(text, at)} has ` +
    `${quoted(sample.split('\n')[0])}. If that is wrong, save the file as UTF-8.`
  )
}

function markedEncoding(head: string): string | undefined {
  if (head.startsWith('\xef\xbb\xbf')) return 'utf-8'
  // Without a mark, UTF-16 shows in the zero byte beside each digit.
  if (/^(\xff\xfe|([^\0]\0){2})/.test(head)) return 'utf-16le'
  if (/^(\xfe\xff|(\0[^\0]){2})/.test(head)) return 'utf-16be'
  return undefined
}

function declared(head: string, bytes: Uint8Array): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1]
  return name && !/^utf/i.test(name) && fits(bytes, name) ? name : undefined
}
