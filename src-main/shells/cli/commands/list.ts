import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import type { Song } from '#shared/api/songs.ts'
import { openLibrary, type Library } from '../../../library/library.ts'
import { libraryFolder } from '../library-option.ts'
import { note, print, printable } from '../terminal.ts'

function songRecord({ singer, recognised, ...song }: Song): Record<string, unknown> {
  const { file, title, artist, album, analysed, voiceDisagrees, missing } = song
  const measured = (value: number): number | null => (analysed ? value : null)
  return {
    file,
    singer: singer?.name ?? null,
    singerSource: singer?.source ?? null,
    confidence: singer?.source === 'recognised' ? (recognised?.confidence ?? null) : null,
    title,
    artist,
    album,
    durationSeconds: measured(song.durationSeconds),
    vocalShare: measured(song.vocalShare),
    checkedShare: measured(song.checkedShare),
    voiceDisagrees,
    missing,
  }
}

function songLine({
  singer,
  title,
  vocalShare,
  checkedShare,
  file,
  missing,
  analysed,
}: Song): string {
  const percent = (share: number): string => `${Math.round(100 * share)}%`
  const columns = [
    singer ? `${singer.name} (${singer.source})` : '(no singer)',
    title,
    analysed ? `${percent(vocalShare)} vocal` : 'not analysed',
    `${percent(checkedShare)} checked`,
    missing ? `${file} (missing)` : file,
  ]
  return `${columns.map((text) => printable(text).replaceAll('\n', ' ')).join('\t')}\n`
}

function songsOf({ catalogue, singers }: Library, singer?: string): Song[] {
  if (singer === undefined) return catalogue.songs({ sort: 'singer' })
  const singerId = singers.find(singer)
  if (singerId !== undefined) return catalogue.songs({ singerId, sort: 'album' })
  note(`The library has no singer named "${singer}".`)
  return []
}

/** The stored flag dates from the last scan, and a drive may have come or gone since. */
function isMissing({ files }: Library, { id, file, missing }: Song): boolean {
  if (!missing && existsSync(file)) return false
  return !files.of(id).some(({ path }) => existsSync(path))
}

const jsonLine = (song: Song): string => `${JSON.stringify(songRecord(song))}\n`

export function define(command: Command): void {
  command
    .option('--singer <name>', 'only this singer’s songs and guest spots')
    .option('--json', 'one JSON line a song')
    .action((options: { singer?: string; json?: true }) => {
      // Not `withLibrary`, whose workers and methods take longer to load than this takes to run.
      const library = openLibrary(libraryFolder(command), false)
      try {
        print(
          songsOf(library, options.singer)
            .map((song) => ({ ...song, missing: isMissing(library, song) }))
            .map(options.json ? jsonLine : songLine)
            .join(''),
        )
      } finally {
        library.close()
      }
    })
}
