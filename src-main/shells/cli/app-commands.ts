/** The two ways to open the app. */
import { spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { packagePath } from '../../support/package.ts'
import { attend, STOP_SIGNALS } from './attend.ts'
import { buildIfStale } from './build.ts'
import { libraryFolder } from './command.ts'
import { findDesktop } from './desktop.ts'
import { note, print } from './terminal.ts'

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Expected a number up to 65535.')
  return Number(text)
}

async function serve(library: string, port: number): Promise<void> {
  // Imported here, so that the other commands do not wait for them to load.
  const [{ openWorkbench }, { startServer }] = await Promise.all([
    import('../../workbench/workbench.ts'),
    import('../server/server.ts'),
  ])
  const workbench = openWorkbench(library)
  try {
    const server = await startServer(workbench, {
      port,
      devServerUrl: process.env.DESCANT_DEV_SERVER,
    })
    // Not `once`: Ctrl+C comes twice through a launcher, and the second would cut the closing short.
    const stopped = new Promise((stop) => {
      for (const signal of STOP_SIGNALS) process.on(signal, stop)
    })
    print(`${server.url}\n`)
    note('Open that address in a browser. Ctrl+C stops Descant.')
    await stopped
    await server.close()
  } finally {
    await workbench.close()
  }
}

async function openApp(library: string): Promise<void> {
  const desktop = findDesktop()
  if ('binary' in desktop) {
    // An editor's terminal may set this, and it would make Electron run as plain Node.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
    const app = spawn(desktop.binary, [packagePath(), `--library=${resolve(library)}`], {
      stdio: 'inherit',
      env,
    })
    if ((await attend(app)) === 'ended') return
  }
  const reason = 'obstacle' in desktop ? desktop.obstacle : 'Electron stopped with an error'
  note(`The desktop app cannot run: ${reason}. Serving the same app to a browser instead.`)
  await serve(library, 0)
}

export function addAppCommands(program: Command): void {
  program
    .command('serve')
    .description('serve the app to a browser on this computer, and print its address')
    .option('--port <number>', 'the port (default: any free one)', parsePort)
    .action(async (options: { port?: number }, command: Command) => {
      buildIfStale()
      await serve(libraryFolder(command), options.port ?? 0)
    })

  // Last, because commands that are added after it would inherit the setting.
  program.allowExcessArguments().action(async () => {
    const unknown = program.args.at(0)
    if (unknown !== undefined)
      program.error(`error: unknown command '${unknown}'. See descant --help.`)
    buildIfStale()
    await openApp(libraryFolder(program))
  })
}
