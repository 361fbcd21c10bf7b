/** What a window may load, in either shell: the built renderer and the workbench's media. */
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getMimeType } from 'hono/utils/mime'
import { packagePath } from '../support/package.ts'
import type { Workbench } from '../workbench/workbench.ts'

const SECURITY_HEADERS = {
  'content-security-policy': [
    "default-src 'self'",
    // wavesurfer.js and the plots write style elements.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "media-src 'self' blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
}

/** Names made of these cannot lead out of the renderer's folder. */
const PAGE_FILE = /^(?:\/[\w-][\w.-]*)+$/

async function pageFile(pathname: string): Promise<Response> {
  const name = pathname === '/' ? '/index.html' : pathname
  const bytes =
    PAGE_FILE.test(name) &&
    (await readFile(join(packagePath('out', 'renderer'), name)).catch(() => null))
  if (!bytes) return new Response('Not found.', { status: 404 })
  return new Response(bytes, {
    headers: { 'content-type': getMimeType(name) ?? 'application/octet-stream' },
  })
}

/** With `devServerUrl`, the renderer's files come from Vite, for hot reload. */
export async function servePage(
  workbench: Workbench,
  request: Request,
  devServerUrl?: string,
): Promise<Response> {
  const { pathname, search } = new URL(request.url)
  const isMedia = pathname.startsWith('/media/')
  if (devServerUrl && !isMedia) {
    const { body, status, headers } = await fetch(devServerUrl + pathname + search, {
      headers: { accept: request.headers.get('accept') ?? '*/*' },
    })
    return new Response(body, {
      status,
      headers: { 'content-type': headers.get('content-type') ?? 'text/plain' },
    })
  }
  const response = await (isMedia ? workbench.media(request) : pageFile(pathname))
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.headers.set(name, value)
  return response
}
