import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { streamSSE } from 'hono/streaming'
import type { Reply } from '#shared/api/requests.ts'
import { DescantError, messageOf } from '#shared/errors.ts'
import { errorCode } from '../../support/files.ts'
import type { Workbench } from '../../workbench/workbench.ts'
import { servePage } from '../pages.ts'
import { guard } from './guard.ts'

/** Room for the largest label file, in base 64. */
const MAX_REQUEST_BYTES = 64 * 2 ** 20
/** Room for the longest song, as a CD-quality WAV file. */
const MAX_UPLOAD_BYTES = 4 * 2 ** 30
const STATUS = { invalid: 400, refused: 422, cancelled: 409, failed: 500 } as const

export interface RunningServer {
  /** Holds the launch's token. */
  url: string
  close(): Promise<void>
}

function routes(workbench: Workbench, devServerUrl?: string) {
  const tooLarge: Reply = {
    ok: false,
    reason: 'invalid',
    message: `The request is larger than ${MAX_REQUEST_BYTES / 2 ** 20} MB.`,
  }
  return new Hono()
    .get('/api/events', (c) =>
      streamSSE(c, async (stream) => {
        const unsubscribe = workbench.subscribe(
          (event) => void stream.writeSSE({ data: JSON.stringify(event) }),
        )
        const closed = new Promise<void>((resolve) => stream.onAbort(resolve))
        await stream.write(': connected\n\n')
        await closed
        unsubscribe()
      }),
    )
    .post(
      '/api/:name',
      bodyLimit({ maxSize: MAX_REQUEST_BYTES, onError: (c) => c.json(tooLarge, 413) }),
      async (c) => {
        const input: unknown = await c.req.json().catch(() => undefined)
        const reply = await workbench.request(c.req.param('name'), input)
        return c.json(reply, reply.ok ? 200 : STATUS[reply.reason])
      },
    )
    .put('/media/uploads/*', async (c, next) => {
      // A browser always states the length. bodyLimit would hold any other body in memory.
      if (Number(c.req.header('content-length') ?? 0) <= MAX_UPLOAD_BYTES) return next()
      return c.text(
        `The file is larger than ${MAX_UPLOAD_BYTES / 2 ** 30} GB. Add it by its path instead.`,
        413,
      )
    })
    .all('*', (c) => servePage(workbench, c.req.raw, devServerUrl))
}

/** Serves the app on the loopback address. Port 0 takes any free one. */
export async function startServer(
  workbench: Workbench,
  options: { port: number; devServerUrl?: string },
): Promise<RunningServer> {
  const token = randomBytes(24).toString('base64url')
  const port = (): number => (server.address() as AddressInfo).port
  const app = new Hono().use(guard(token, port)).route('/', routes(workbench, options.devServerUrl))
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false })
  const server = createServer((request, response) => void listener(request, response))
  await once(server.listen(options.port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    const cause =
      errorCode(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error)
    throw new DescantError(`Cannot listen on port ${options.port}: ${cause}.`)
  })
  return {
    url: `http://127.0.0.1:${port()}/?token=${token}`,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}
