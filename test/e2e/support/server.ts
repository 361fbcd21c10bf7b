import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Input, Output, Reply, RequestName } from '#shared/api/requests.ts'
import { ROOT } from './binaries.ts'

export type Requester = <Name extends RequestName>(
  name: Name,
  input: Input<Name>,
) => Promise<Output<Name>>

export interface Server {
  url: string
  request: Requester
  stop: () => Promise<void>
}

export function valueOf<Name extends RequestName>(name: Name, reply: Reply): Output<Name> {
  if (!reply.ok) throw new Error(`${name}: ${reply.message}`)
  return reply.value as Output<Name>
}

/** Runs the built `descant serve`. */
export async function startServer(library: string): Promise<Server> {
  const command = [join(ROOT, 'out', 'main', 'cli.js'), 'serve', '--library', library]
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'pipe'] })
  let complaints = ''
  child.stderr.on('data', (chunk) => (complaints += chunk))
  const exited = once(child, 'exit')
  const [url] = (await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited,
  ])) as string[]
  if (!URL.canParse(url)) throw new Error(`The server did not start. ${complaints}`)

  const { origin, searchParams } = new URL(url)
  return {
    url,
    async request(name, input) {
      const response = await fetch(`${origin}/api/${name}`, {
        method: 'POST',
        headers: { authorization: `Bearer ${searchParams.get('token')}` },
        body: JSON.stringify(input),
      })
      return valueOf(name, (await response.json()) as Reply)
    },
    async stop() {
      child.kill()
      await exited
    },
  }
}
