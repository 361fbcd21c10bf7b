/** Commands that run the library's models on files without adding them. */
import { basename, join } from 'node:path'
import { Option, type Command } from 'commander'
import type { LabelFormat } from '#shared/api/labels.ts'
import type { Segment } from '#shared/timeline/segment.ts'
import { nameOf } from '../../audio/tags.ts'
import { formatTimeline } from '../../label-formats/index.ts'
import { BOUNDARY_METHODS, DETECTORS, IDENTIFIERS, SEPARATORS } from '../../methods/table.ts'
import { distinctNames, saveLabels } from '../../support/files.ts'
import type { Context } from '../../workbench/context.ts'
import {
  identifyFile,
  segmentFile,
  separateFile,
  trackFile,
  trainedIdentifier,
  type Identification,
} from '../../workbench/predict.ts'
import {
  forEachFile,
  formatOption,
  methodOption,
  methodWithSettingsOption,
  repeatable,
  withLibrary,
} from './command.ts'
import { note, print, printable, printJson } from './terminal.ts'

interface SegmentOptions {
  method?: string
  boundaries?: string
  format: LabelFormat
  out?: string
}

function labelText(format: string, file: string, segments: Segment[]): string {
  const durationSeconds = segments[segments.length - 1].endSeconds
  return formatTimeline(format, { audioName: basename(file), durationSeconds, segments })
}

function segment(context: Context, files: string[], options: SegmentOptions): Promise<void> {
  const names = distinctNames(files.map(nameOf))
  return forEachFile(
    files,
    (file) => segmentFile(context, file, options),
    async ({ segments, notice }, file, index) => {
      if (notice) note(`${file}: ${notice}`)
      const text = labelText(options.format.name, file, segments)
      if (options.out === undefined) {
        if (files.length > 1) note(`${file}:`)
        print(text)
        return
      }
      const path = join(options.out, names[index] + options.format.extension)
      const kept = await saveLabels(path, text, file)
      note(`Wrote ${path}${kept ? `, and kept the earlier one as ${kept}` : ''}`)
    },
  )
}

function identificationLine({ singer, confidence, scores }: Identification, file: string): string {
  const unknown =
    scores.length > 0 ? `unknown (nearest: ${scores[0].singer})` : 'no singing was heard'
  return `${[file, singer === null ? unknown : `${singer} (${String(confidence)})`].map(printable).join('\t')}\n`
}

function identify(
  context: Context,
  files: string[],
  options: { method?: string; json?: true },
): Promise<void> {
  const identifier = trainedIdentifier(context, options.method)
  return forEachFile(
    files,
    (file) => identifyFile(context, file, identifier),
    (found, file) => {
      // Words are for a person at a terminal. A pipe gets JSON with or without the flag.
      if (options.json ?? !process.stdout.isTTY) printJson({ file, ...found })
      else print(identificationLine(found, file))
    },
  )
}

export function addFileCommands(program: Command): void {
  program
    .command('segment')
    .description('label where files are sung, without adding them')
    .argument('<file...>')
    .addOption(methodWithSettingsOption('the detector, by default the library’s', DETECTORS))
    .addOption(methodOption('where labels may change', BOUNDARY_METHODS, '--boundaries <name>'))
    .addOption(formatOption())
    .option('--out <dir>', 'write one file a song here, not to standard output')
    .action((files: string[], options: SegmentOptions, command: Command) =>
      withLibrary(command, 'read', (context) => segment(context, files, options)),
    )

  program
    .command('identify')
    .description('name the singer of each file')
    .argument('<file...>')
    .addOption(methodOption('the identifier (default: the library’s)', IDENTIFIERS))
    .option('--json', 'one JSON line a file, also on a terminal')
    .action((files: string[], options: { method?: string; json?: true }, command: Command) =>
      withLibrary(command, 'read', (context) => identify(context, files, options)),
    )

  program
    .command('track')
    .description('say who sings when, as lab lines')
    .argument('<file>')
    .addOption(repeatable(new Option('--singer <name>', 'choose among these singers')))
    .addOption(methodOption('the identifier (default: the library’s)', IDENTIFIERS))
    .action((file: string, options: { singer?: string[]; method?: string }, command: Command) =>
      withLibrary(command, 'read', async (context) => {
        const identifier = trainedIdentifier(context, options.method)
        print(
          labelText('lab', file, await trackFile(context, file, identifier, options.singer ?? [])),
        )
      }),
    )

  program
    .command('separate')
    .description('write NAME.voice.wav and NAME.music.wav')
    .argument('<file>')
    .addOption(methodOption('the separator', SEPARATORS).default(SEPARATORS[0].name))
    .requiredOption('--out <dir>', 'where to write them')
    .action((file: string, options: { method: string; out: string }, command: Command) =>
      withLibrary(command, 'read', async (context) => {
        for (const path of await separateFile(context, file, options.method, options.out))
          print(`${path}\n`)
      }),
    )
}
