/** What the commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import type { Problem } from '#shared/api/songs.ts'
import { messageOf } from '#shared/errors.ts'
import { findLabelFormat, LABEL_FORMATS } from '../../label-formats/index.ts'
import { parseMethod } from '../../methods/settings.ts'
import type { Method } from '../../methods/types.ts'
import { fileError } from '../../support/files.ts'
import { Context } from '../../workbench/context.ts'
import { fail, showProgress } from './terminal.ts'

export function libraryFolder(command: Command): string {
  return command.optsWithGlobals<{ library: string }>().library
}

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

/** Works on the files at once, and reports on them in order. One that fails does not stop the rest. */
export async function forEachFile<Result>(
  files: readonly string[],
  work: (file: string) => Promise<Result>,
  report: (result: Result, file: string, index: number) => Promise<void> | void,
): Promise<void> {
  const outcomes = files.map((file) => Promise.allSettled([work(file)]))
  for (const [index, file] of files.entries()) {
    const [outcome] = await outcomes[index]
    try {
      if (outcome.status === 'rejected') throw outcome.reason
      await report(outcome.value, file, index)
    } catch (error) {
      fail(fileError(file, error).message)
    }
  }
}

export function reportProblems(problems: readonly Problem[]): void {
  for (const { message } of problems) fail(message)
}

export function methodOption(
  description: string,
  methods: readonly { name: string }[],
  flags = '--method <name>',
): Option {
  return new Option(flags, description).choices([...new Set(methods.map(({ name }) => name))])
}

/** Makes a failed check a wrong call. */
export function parsedBy<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text)
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error))
    }
  }
}

/** Like `methodOption`, but the name may be followed by settings. */
export function methodWithSettingsOption(description: string, methods: readonly Method[]): Option {
  const names = [...new Set(methods.map(({ name }) => name))].join(', ')
  return new Option('--method <name[:setting=value,...]>', `${description}: ${names}`).argParser(
    parsedBy((text) => {
      parseMethod(methods, text)
      return text
    }),
  )
}

export function repeatable(option: Option): Option {
  const parse = option.parseArg?.bind(option)
  option.description += '; may be repeated'
  return option.argParser((text, earlier?: string[]) => [
    ...(earlier ?? []),
    parse?.(text, text) ?? text,
  ])
}

export function formatOption(): Option {
  const names = LABEL_FORMATS.map(({ name }) => name).join(', ')
  return new Option('--format <name>', names)
    .argParser(parsedBy(findLabelFormat))
    .default(findLabelFormat('lab'), 'lab')
}
