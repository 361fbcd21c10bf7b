import { timingSafeEqual } from 'node:crypto'
import type { MiddlewareHandler } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'

/**
 * Lets in only the page that was opened with this launch's token. Any web page can send requests to
 * the loopback address, or rebind its own name to it, so Host and Origin are checked too.
 */
export function guard(token: string, port: () => number): MiddlewareHandler {
  const isToken = (given = ''): boolean => {
    const [a, b] = [Buffer.from(given), Buffer.from(token)]
    return a.length === b.length && timingSafeEqual(a, b)
  }
  return async (c, next) => {
    const host = c.req.header('host') ?? ''
    const origin = c.req.header('origin') ?? `http://${host}`
    if (
      ![`127.0.0.1:${port()}`, `localhost:${port()}`].includes(host) ||
      origin !== `http://${host}`
    ) {
      return c.text('Descant answers only its own page on this computer.', 403)
    }
    // Browsers share cookies between ports, so each server needs a name of its own.
    const cookie = `descant-${port()}`
    if (c.req.path === '/' && isToken(c.req.query('token'))) {
      setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Strict' })
      // A redirect would not carry the cookie when the link was followed from another site.
      return c.html(
        '<!doctype html><meta http-equiv="refresh" content="0; url=/"><link rel="icon" href="data:,"><title>Descant</title>',
      )
    }
    if (
      isToken(getCookie(c, cookie)) ||
      isToken(c.req.header('authorization')?.replace(/^Bearer /, ''))
    )
      return next()
    return c.text(
      'Open the address that Descant printed when it started. It holds a secret that changes at every launch.',
      401,
    )
  }
}
