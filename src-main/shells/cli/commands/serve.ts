import { InvalidArgumentError, type Command } from 'commander'
import { openWorkbench } from '../../../workbench/workbench.ts'
import { startServer } from '../../server/server.ts'
import { STOP_SIGNALS } from '../attend.ts'
import { buildIfStale } from '../build.ts'
import { libraryFolder } from '../library-option.ts'
import { note, print } from '../terminal.ts'

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Expected a number up to 65535.')
  return Number(text)
}

export async function serve(library: string, port: number): Promise<void> {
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

export function define(command: Command): void {
  command
    .option('--port <number>', 'the port (default: any free one)', parsePort)
    .action(async (options: { port?: number }) => {
      buildIfStale()
      await serve(libraryFolder(command), options.port ?? 0)
    })
}
