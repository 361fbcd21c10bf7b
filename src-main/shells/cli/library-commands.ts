/** Commands on the library as a whole. */
import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import { songQuery, type Song } from '#shared/api/songs.ts'
import { counted } from '#shared/text.ts'
import { TRAINABLE } from '../../methods/table.ts'
import { refresh } from '../../workbench/analysis.ts'
import { backUpIfDue } from '../../workbench/backups.ts'
import type { Context } from '../../workbench/context.ts'
import { importBeside } from '../../workbench/label-files.ts'
import { addPaths } from '../../workbench/scan.ts'
import { songsWith } from '../../workbench/singers.ts'
import { defaultMethods, train } from '../../workbench/train.ts'
import { methodOption, repeatable, reportProblems, withLibrary } from './command.ts'
import { fail, note, print, printable, printJson } from './terminal.ts'

async function add(context: Context, paths: string[], options: { labels?: true }): Promise<void> {
  const { files, problems, removedCount } = await addPaths(context, paths)
  reportProblems(problems)
  if (removedCount > 0)
    note(
      `Left out ${counted(removedCount, 'file')} that you removed. Add one by name to bring it back.`,
    )
  if (files.length + problems.length + removedCount === 0)
    fail(`No music was found in ${paths.join(', ')}.`)
  let summary = `Added ${counted(new Set(files.map(({ songId }) => songId)).size, 'song')}`
  if (options.labels) {
    const imported = await importBeside(context, files)
    imported.notices.forEach(note)
    reportProblems([...imported.problems, ...(await refresh(context))])
    summary += `, with ${counted(imported.fileCount, 'label file')}`
  }
  print(`${summary}.\n`)
  await backUpIfDue(context)
}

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

function list({ library }: Context, options: { singer?: string; json?: true }): void {
  let songs: Song[] = []
  if (options.singer === undefined) {
    songs = library.catalogue
      .ids(songQuery.parse({ sort: 'singer' }))
      .map((id) => library.catalogue.song(id))
  } else {
    const singerId = library.singers.find(options.singer)
    if (singerId === undefined) note(`The library has no singer named "${options.singer}".`)
    else songs = songsWith(library, singerId)
  }
  for (const stored of songs) {
    // The stored flag dates from the last scan, and a drive may have come or gone since.
    const missing = !library.files.of(stored.id).some(({ path }) => existsSync(path))
    const song = { ...stored, missing }
    if (options.json) printJson(songRecord(song))
    else print(songLine(song))
  }
}

async function retrain(context: Context, names: readonly string[]): Promise<void> {
  const methods =
    names.length === 0
      ? defaultMethods(context)
      : TRAINABLE.filter(({ name }) => names.includes(name))
  const outcomes = await train(context, methods, 'always')
  const trained = outcomes.filter(({ version }) => version !== null)
  for (const { name, kind, result, message } of outcomes) {
    if (result === 'skipped') note(`Skipped the ${name} ${kind}. ${message}`)
    else if (result === 'failed') fail(`Training the ${name} ${kind} failed: ${message}`)
    else print(`${printable(`Trained the ${name} ${kind}. ${message}`)}\n`)
  }
  for (const name of new Set(names)) {
    if (!trained.some((outcome) => outcome.name === name)) fail(`Could not train ${name}.`)
  }
  if (trained.length > 0) reportProblems(await refresh(context))
  else if (names.length === 0) fail('Nothing could be trained.')
}

export function addLibraryCommands(program: Command): void {
  program
    .command('add')
    .description('add and analyse files or folders')
    .argument('<path...>')
    .option('--labels', 'import each song’s same-named label file as your own labels')
    .action((paths: string[], options: { labels?: true }, command: Command) =>
      withLibrary(command, 'write', (context) => add(context, paths, options)),
    )

  program
    .command('list')
    .description('list the library’s songs')
    .option('--singer <name>', 'only this singer’s songs and guest spots')
    .option('--json', 'one JSON line a song')
    .action((options: { singer?: string; json?: true }, command: Command) =>
      withLibrary(command, 'read', (context) => list(context, options)),
    )

  program
    .command('train')
    .description(
      'train on your labels and tags, activate the new versions, and refresh the library',
    )
    .addOption(repeatable(methodOption('train only this one', TRAINABLE)))
    .action((options: { method?: string[] }, command: Command) =>
      withLibrary(command, 'read', (context) => retrain(context, options.method ?? [])),
    )
}
