/** A Chromium page for engines that draw, served from memory on the loopback address. */
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { extname, join, resolve } from 'node:path'
import { _electron, expect, test as base } from '@playwright/test'
import { build } from 'vite'

export { expect }

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.wasm': 'application/wasm',
  '.json': 'application/json',
  '.png': 'image/png',
}

/** A script and all that it imports, as one module. */
export async function bundle(entry) {
  const lib = { entry: resolve(entry), formats: ['es'] }
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { lib, write: false, minify: false, rolldownOptions: { output: { codeSplitting: false } } },
  })
  return output[0].code
}

/**
 * Hands `use` a function that serves files, a map of paths to bytes or text, and opens one. That gives the page, and what
 * it logs as warnings or errors.
 */
export async function visiting(host, use) {
  let served = new Map()
  const server = createServer(({ url }, response) => {
    const path = decodeURIComponent(url.split('?')[0].slice(1))
    response.writeHead(served.has(path) ? 200 : 404, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
    })
    response.end(served.get(path))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const faults = []
  const onError = (error) => faults.push(error.stack)
  // Chromium and Electron warn of software drawing and of a page without a security policy.
  const onLog = (message) =>
    ['error', 'warning'].includes(message.type()) &&
    !/GPU stall|Electron Security/.test(message.text()) &&
    faults.push(message.text())
  host.on('pageerror', onError).on('console', onLog)
  await use(async (files, path = 'index.html') => {
    served = new Map(files)
    await host.goto(`http://127.0.0.1:${server.address().port}/${path}`)
    return { page: host, faults }
  })
  host.off('pageerror', onError).off('console', onLog)
  await host.goto('about:blank')
  server.close().closeAllConnections()
}

export const test = base.extend({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { executable, args } = JSON.parse(process.env.SINEW_STUDIO)
      const profile = mkdtempSync(join(tmpdir(), 'sinew-host-'))
      const app = await _electron.launch({
        executablePath: executable,
        args: [`--user-data-dir=${profile}`, ...args.slice(0, -1), resolve('test/engines/host')],
      })
      await use(await app.firstWindow())
      await app.close()
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
    },
    { scope: 'worker' },
  ],
  visit: ({ host }, use) => visiting(host, use),
})
