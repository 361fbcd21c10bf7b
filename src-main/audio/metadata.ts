/** A file's tags and declared length, as music-metadata reads them. */
import { openAsBlob } from 'node:fs'
import { extname } from 'node:path'
import type { IAudioMetadata, IOptions } from 'music-metadata'
import { withDeadline } from '../support/watchdog.ts'
import { Container, type AudioFormat } from './container.ts'

const DEADLINE_MILLISECONDS = 120_000
const OGG = { type: 'audio/ogg', extensions: ['.ogg', '.oga', '.opus'] }
const PARSERS: Record<AudioFormat, { type: string; extensions: string[] }> = {
  mp3: { type: 'audio/mpeg', extensions: ['.mp3'] },
  aac: { type: 'audio/mpeg', extensions: ['.aac'] },
  flac: { type: 'audio/flac', extensions: ['.flac'] },
  oga: OGG,
  opus: OGG,
  m4a: { type: 'audio/mp4', extensions: ['.m4a', '.m4b', '.mp4'] },
  wav: { type: 'audio/wav', extensions: ['.wav'] },
  aiff: { type: 'audio/aiff', extensions: ['.aif', '.aiff', '.aifc'] },
}

async function parse(path: string, options?: IOptions): Promise<IAudioMetadata> {
  using file = new Container(path)
  const { type, extensions } = file.text(file.start, 4) === 'OggS' ? OGG : PARSERS[file.format]
  const { parseBlob, parseFile } = await import('music-metadata')
  // parseFile is the quicker, but goes by the extension.
  return extensions.includes(extname(path).toLowerCase())
    ? await parseFile(path, options)
    : await parseBlob(await openAsBlob(path, { type }), options)
}

/** Null where it cannot be read: broken tags are no reason to refuse a song whose audio is sound. */
export function readMetadata(path: string, options?: IOptions): Promise<IAudioMetadata | null> {
  return withDeadline(DEADLINE_MILLISECONDS, () => parse(path, options)).catch(() => null)
}
