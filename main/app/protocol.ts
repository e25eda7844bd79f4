/** Serves the page and thumbnails from `app://`, so that the window needs no access to files. */
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { protocol } from 'electron'
import type { Bitmap } from '../../shared/image/bitmap'
import { encodePng } from '../../shared/image/encode-png'
import { pathWithin } from '../art/confine'
import { BUILD } from '../locations'

const PAGE = join(BUILD, 'renderer')

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

// Style attributes are how Svelte and the widgets place things; style sheets and scripts come from the app alone.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "img-src 'self'",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

function respond(bytes: Uint8Array | null | undefined, extension: string): Response {
  if (!bytes || !TYPES[extension]) return new Response(null, { status: 404 })
  return new Response(new Uint8Array(bytes), {
    headers: { 'Content-Type': TYPES[extension], 'Content-Security-Policy': POLICY },
  })
}

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

export function serveApp(thumbnail: (hash: string) => Bitmap | undefined): void {
  protocol.handle('app', async ({ url }) => {
    const { pathname } = new URL(url)
    const hash = /^\/thumbnails\/(\w+)$/.exec(pathname)?.[1]
    if (hash) {
      const bitmap = thumbnail(hash)
      return respond(bitmap && encodePng(bitmap), '.png')
    }
    const file = join(PAGE, pathname)
    return respond(pathWithin(PAGE, file) === null ? null : await readFile(file).catch(() => null), extname(file))
  })
}
