/** The one `Request -> Response` handler for `mediaUrl`, which both shells mount. */
import { randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { DescantError, messageOf } from '#shared/errors.ts'
import { imageType } from '../audio/tags.ts'
import { createAtomically, safeFileName } from '../support/files.ts'
import type { Context } from './context.ts'
import { MEDIA_FILES, type MediaKind } from './tasks/media.ts'

const SONG_ROUTE =
  /^\/media\/songs\/(\d{1,15})\/(?:(mix|voice|music)\.wav|(peaks|spectrogram|cover))$/
const UPLOAD_ROUTE = /^\/media\/uploads\/([^/]+)$/

export async function serveMedia(context: Context, request: Request): Promise<Response> {
  const { pathname } = new URL(request.url)
  const song = request.method === 'GET' ? SONG_ROUTE.exec(pathname) : null
  const upload = request.method === 'PUT' ? UPLOAD_ROUTE.exec(pathname) : null
  try {
    if (upload) return await keepUpload(context, decodeURIComponent(upload[1]), request)
    if (!song) return new Response('Not found.', { status: 404 })
    const [songId, kind] = [Number(song[1]), song[2] || song[3]]
    if (kind === 'cover') return await coverOf(context, songId)
    const path = await rendered(context, songId, kind as MediaKind)
    return await fileResponse(
      path,
      song[2] ? 'audio/wav' : 'application/octet-stream',
      request.headers.get('range'),
    )
  } catch (error) {
    return new Response(messageOf(error), { status: error instanceof DescantError ? 404 : 500 })
  }
}

async function rendered(context: Context, songId: number, kind: MediaKind): Promise<string> {
  const song = context.library.songs.get(songId)
  const { cache, name } = MEDIA_FILES[kind](song.hash)
  if (!(await context.caches[cache].has(name))) {
    await context.shared(name, () =>
      context.pool.run('renderMedia', { song: context.sourceOf(song), kind }, { urgent: true }),
    )
    context.inBackground(context.trimCache('playback'))
  }
  return context.caches[cache].pathOf(name)
}

async function coverOf(context: Context, songId: number): Promise<Response> {
  const { file, hash } = context.library.songs.get(songId)
  const modified = await stat(file).then(
    ({ mtimeMs }) => Math.floor(mtimeMs),
    () => 0,
  )
  const bytes = await context.caches.analysis.value(`${hash}.${modified}.cover`, () =>
    context.pool.run('cover', { file }, { urgent: true }),
  )
  // The type comes from the bytes: a tag could claim that they are a page or a script.
  const type = bytes && imageType(bytes)
  if (!type) throw new DescantError(`${file}: it has no cover`)
  return new Response(bytes, {
    headers: { 'content-type': type, 'cache-control': 'private, max-age=600' },
  })
}

async function keepUpload(
  { library }: Context,
  fileName: string,
  { body }: Request,
): Promise<Response> {
  const path = join(library.folder, 'dropped', randomUUID().slice(0, 8), safeFileName(fileName))
  await createAtomically(path, (temporaryPath) => writeFile(temporaryPath, body ?? ''))
  return Response.json({ path })
}

/** Honours a single byte range, which is what a media element asks for when it seeks. */
async function fileResponse(
  path: string,
  type: string,
  rangeHeader: string | null,
): Promise<Response> {
  const { size } = await stat(path)
  const [, from = '', to = ''] = /^bytes=(\d*)-(\d*)$/.exec(rangeHeader ?? '') ?? []
  const isPartial = from !== '' || to !== ''
  const start = from === '' && isPartial ? Math.max(0, size - Number(to)) : Number(from)
  const end = from === '' || to === '' ? size - 1 : Math.min(Number(to), size - 1)
  if (start > end)
    return new Response(null, { status: 416, headers: { 'content-range': `bytes */${size}` } })
  return new Response(Readable.toWeb(createReadStream(path, { start, end })), {
    status: isPartial ? 206 : 200,
    headers: {
      'content-type': type,
      'content-length': String(end - start + 1),
      'accept-ranges': 'bytes',
      'cache-control': 'no-store',
      ...(isPartial && { 'content-range': `bytes ${start}-${end}/${size}` }),
    },
  })
}
