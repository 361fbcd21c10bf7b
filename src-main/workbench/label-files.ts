/** Moving labels between the library and other tools' files. */
import { readdir, readFile, stat } from 'node:fs/promises'
import { basename, dirname, extname, join, resolve } from 'node:path'
import type { ImportPreview, LabelImport, Meaning } from '#shared/api/labels.ts'
import type { Problem, SongDetail } from '#shared/api/songs.ts'
import { DescantError } from '#shared/errors.ts'
import { nameKey } from '#shared/text.ts'
import { paint } from '#shared/timeline/edits.ts'
import type { Segment } from '#shared/timeline/segment.ts'
import { nameOf } from '../audio/tags.ts'
import {
  LABEL_EXTENSIONS,
  MAX_LABEL_FILE_BYTES,
  planImport,
  readLabelFile,
  type LabelDocument,
} from '../label-formats/index.ts'
import { fileError } from '../support/files.ts'
import { backUp } from './backups.ts'
import type { Context } from './context.ts'
import { changeUserLayer } from './correct.ts'
import { namedSongs } from './export-names.ts'

export interface ImportChoices {
  tier?: number | string
  meanings?: (Meaning & { text: string })[]
  shiftSeconds?: number
}

export async function readLabelsAt(path: string): Promise<LabelDocument> {
  try {
    if ((await stat(path)).size > MAX_LABEL_FILE_BYTES) {
      throw new DescantError(
        `it is larger than a label file can be (${MAX_LABEL_FILE_BYTES / 2 ** 20} MB)`,
      )
    }
    return readLabelFile(path, await readFile(path))
  } catch (error) {
    throw fileError(path, error)
  }
}

export function readUploadedLabels({ fileName, base64 }: LabelImport): LabelDocument {
  return readLabelFile(fileName, Buffer.from(base64, 'base64'))
}

export function previewImport(
  context: Context,
  songId: number,
  document: LabelDocument,
  choices: ImportChoices,
): ImportPreview & { segments: Segment[] } {
  const { file, durationSeconds } = context.analysedSong(songId)
  return planImport(document, { ...choices, audioName: basename(file), durationSeconds })
}

/** Lays the file's labels over the user's layer, as one undo step. */
export function importLabels(
  context: Context,
  songId: number,
  document: LabelDocument,
  choices: ImportChoices = {},
): { detail: SongDetail; notices: string[] } {
  const { segments, notices } = previewImport(context, songId, document, choices)
  if (segments.length === 0)
    throw new DescantError(
      [`${document.fileName}: it labels no part of the song.`, ...notices].join(' '),
    )
  return {
    detail: changeUserLayer(context, songId, (user) => paint(user, segments)),
    notices,
  }
}

/** A folder's label files by name, whatever their case. Of several with one name, the likeliest format. */
async function labelFilesIn(folder: string): Promise<Map<string, string>> {
  const rank = (name: string): number => LABEL_EXTENSIONS.indexOf(extname(name).toLowerCase())
  const names = await readdir(folder).catch((error: unknown) => {
    throw fileError(folder, error)
  })
  const labelFiles = names
    .filter((name) => rank(name) >= 0 && !name.startsWith('.'))
    .sort((a, b) => rank(b) - rank(a))
  return new Map(labelFiles.map((name) => [nameKey(nameOf(name)), join(folder, name)]))
}

export interface Imported {
  fileCount: number
  problems: Problem[]
  notices: string[]
}

async function importEach(
  context: Context,
  pairs: readonly { songId: number; path: string }[],
): Promise<Imported> {
  const result: Imported = { fileCount: 0, problems: [], notices: [] }
  for (const { songId, path } of pairs) {
    try {
      const { notices } = importLabels(context, songId, await readLabelsAt(path))
      result.notices.push(...notices.map((notice) => fileError(path, notice).message))
      result.fileCount++
    } catch (error) {
      result.problems.push({ path, message: fileError(path, error).message })
    }
  }
  return result
}

/** Imports the same-named label file beside each music file, except over labels that the user has. */
export async function importBeside(
  context: Context,
  files: readonly { path: string; songId: number }[],
): Promise<Imported> {
  const pairs: { songId: number; path: string }[] = []
  const without: string[] = []
  for (const [folder, songs] of Map.groupBy(files, ({ path }) => dirname(path))) {
    const labelFiles = await labelFilesIn(folder)
    for (const { path: music, songId } of songs) {
      const path =
        labelFiles.get(nameKey(nameOf(music))) ?? labelFiles.get(nameKey(basename(music)))
      if (!path) without.push(`${music}: there is no label file of the same name beside it`)
      else if (context.library.catalogue.song(songId).checkedShare === 0)
        pairs.push({ songId, path })
      else
        without.push(
          `${path}: not imported, because the song already has your labels. "descant labels import" replaces them`,
        )
    }
  }
  const imported = await importEach(context, pairs)
  return { ...imported, notices: [...without, ...imported.notices] }
}

/** Imports each label file of a folder into the one song whose file has the same name. */
export async function importFolder(context: Context, folder: string): Promise<Imported> {
  const songs = namedSongs(context.library)
  // A suffix that an export gave still finds its song after the namesake has gone.
  const byName = Map.groupBy(
    songs.flatMap(({ id, name, uniqueName }) => [
      { id, name },
      { id, name: uniqueName },
    ]),
    ({ name }) => nameKey(name),
  )
  const pairs: { songId: number; path: string }[] = []
  const unmatched: Problem[] = []
  for (const [name, path] of await labelFilesIn(resolve(folder))) {
    const matches = byName.get(name) ?? []
    if (matches.length === 1) pairs.push({ songId: matches[0].id, path })
    else
      unmatched.push({
        path,
        message: `${path}: ${matches.length === 0 ? 'no song has' : 'several songs have'} a file of that name`,
      })
  }
  if (pairs.some(({ songId }) => context.library.catalogue.song(songId).checkedShare > 0))
    await backUp(context, 'automatic')
  const imported = await importEach(context, pairs)
  return { ...imported, problems: [...unmatched, ...imported.problems] }
}
