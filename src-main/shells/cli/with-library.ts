import type { Command } from 'commander'
import { Context } from '../../workbench/context.ts'
import { libraryFolder } from './library-option.ts'
import { fail, showProgress } from './terminal.ts'

/** A command that only reads leaves no library behind where there was none. */
export async function withLibrary<Result>(
  command: Command,
  access: 'read' | 'write',
  work: (context: Context) => Promise<Result> | Result,
): Promise<Result> {
  const context = new Context(libraryFolder(command), { create: access === 'write' })
  context.subscribe((event) => {
    if (event.type === 'jobs') showProgress(event.jobs)
    if (event.type === 'failure') fail(event.message)
  })
  try {
    return await work(context)
  } finally {
    await context.close()
  }
}
