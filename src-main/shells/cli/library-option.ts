import { Option, type Command } from 'commander'
import { DEFAULT_LIBRARY } from '../default-library.ts'

export function libraryOption(): Option {
  return new Option('--library <dir>', 'the library’s folder').default(DEFAULT_LIBRARY)
}

export function libraryFolder(command: Command): string {
  return command.optsWithGlobals<{ library: string }>().library
}
