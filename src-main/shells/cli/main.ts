import { Command, CommanderError } from 'commander'
import { DescantError } from '#shared/errors.ts'
import { causeOf, errorCode } from '../../support/files.ts'
import { packageVersion } from '../../support/package.ts'
import { DEFAULT_LIBRARY } from '../default-library.ts'
import { addAppCommands } from './app-commands.ts'
import { addBackupCommands } from './backup-commands.ts'
import { addEvaluateCommand } from './evaluate-command.ts'
import { addFileCommands } from './file-commands.ts'
import { addLabelCommands } from './label-commands.ts'
import { addLibraryCommands } from './library-commands.ts'
import { addModelCommands } from './model-commands.ts'
import { addStreamCommand } from './stream-command.ts'
import { fail, note } from './terminal.ts'

const WRONG_CALL = 2

const program = new Command('descant')
  .description('Finds where songs are sung and by whom. With no command, opens the app.')
  .version(packageVersion())
  .option('--library <dir>', 'the library’s folder', DEFAULT_LIBRARY)
  .configureHelp({ showGlobalOptions: true })
  .exitOverride()

addLibraryCommands(program)
addFileCommands(program)
addStreamCommand(program)
addLabelCommands(program)
addEvaluateCommand(program)
addModelCommands(program)
addBackupCommands(program)
addAppCommands(program)

// A reader such as `head` may stop early, and that is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') fail(`Cannot write the results: ${causeOf(error)}`)
  process.exit()
})

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL
  } else {
    fail(causeOf(error))
    if (error instanceof Error && !(error instanceof DescantError) && !errorCode(error))
      note(error.stack ?? '')
  }
}
