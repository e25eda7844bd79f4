/** Drives an installed studio through Chromium's debugging port. Playwright's launcher needs Node's, which a fuse shuts. */
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { chromium } from '@playwright/test'
import { Driver } from '../app/driver'
import { countPixels, expect, test as base } from '../app/fixtures'
import { pngFile, solid } from '../support/art-files'
import { readPng } from '../support/pixels'

export { expect }

/** The environment of a user whose home folder is `home`. Windows and macOS keep their own documents folder. */
function environmentIn(home) {
  if (process.platform !== 'linux') return process.env
  const config = join(home, '.config')
  mkdirSync(config, { recursive: true })
  writeFileSync(join(config, 'user-dirs.dirs'), `XDG_DOCUMENTS_DIR="${join(home, 'Documents')}"\n`)
  return { ...process.env, XDG_CONFIG_HOME: config }
}

/** Chromium has no sandbox for root, nor for a program in a temporary folder where user namespaces are shut. */
function sandboxSwitches() {
  if (process.platform !== 'linux') return []
  return process.getuid() !== 0 && spawnSync('unshare', ['-Ur', 'true']).status === 0 ? [] : ['--no-sandbox']
}

function debuggingAddress(child) {
  let printed = ''
  return new Promise((resolve, reject) => {
    child.stderr.setEncoding('utf8').on('data', (text) => {
      printed += text
      const address = /DevTools listening on (\S+)\s/.exec(printed)?.[1]
      if (address) resolve(address)
    })
    child.on('error', reject).on('close', (code) => reject(new Error(`The studio ended with ${code}:\n${printed}`)))
  })
}

/** Starts a child in a process group of its own, for `end`. */
export const start = (command, args, options) =>
  spawn(command, args, { ...options, detached: process.platform !== 'win32' })

/** Ends a child with all that it started. Asked politely, the studio would wait for an answer about unsaved work. */
export async function end(child) {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return
  const ended = once(child, 'exit')
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'])
  else process.kill(-child.pid, 'SIGKILL')
  await ended
}

export const switchesFor = (home) => [
  '--remote-debugging-port=0',
  `--user-data-dir=${join(home, 'profile')}`,
  // So that no test touches the user's keys.
  '--password-store=basic',
  '--use-mock-keychain',
  ...sandboxSwitches(),
]

export const test = base.extend({
  /** Starts a command that opens the studio with `switchesFor(home)`. A test fails if the page had any fault. */
  attach: async ({ home }, use) => {
    const [children, studios] = [[], []]
    await use(async (command, args, env = {}) => {
      const options = { cwd: home, env: { ...environmentIn(home), ...env }, stdio: ['ignore', 'ignore', 'pipe'] }
      children.push(start(command, args, options))
      const [context] = (await chromium.connectOverCDP(await debuggingAddress(children.at(-1)))).contexts()
      const page = context.pages()[0] ?? (await context.waitForEvent('page'))
      studios.push(new Driver(null, page))
      await page.locator('main:not([inert])').waitFor()
      return studios.at(-1)
    })
    await Promise.all(children.map(end))
    expect(studios.flatMap((studio) => studio.faults)).toEqual([])
  },
})

const magentaIn = (png) =>
  countPixels({ ...readPng(png), channels: 4 }, (red, green, blue) => red > 250 && green < 5 && blue > 250)

/** Opens the sample, repaints its head while it plays, and exports it with the new paint. */
export async function openRepaintAndExport(studio, home) {
  const { page } = studio
  await studio.button(/Open the sample/).click()
  await expect(studio.button('Pause')).toBeVisible()
  await expect(studio.button('No problems')).toBeVisible()
  const [folder] = JSON.parse(readFileSync(join(home, 'profile/settings.json'), 'utf8')).recents
  if (process.platform === 'linux') expect(folder).toBe(join(home, 'Documents/Sinew/Fox courier'))

  const onScreen = async () => magentaIn(await page.screenshot())
  expect(await onScreen()).toBe(0)
  const head = join(folder, 'art/head.png')
  const { width, height } = readPng(readFileSync(head))
  writeFileSync(head, pngFile(solid(width, height, [255, 0, 255, 255])))
  // More than its thumbnail has.
  await expect.poll(onScreen).toBeGreaterThan(2000)
  await studio.button('Pause').click()

  const dialog = page.getByRole('dialog')
  await studio.button('Export').click()
  await dialog.getByRole('radio', { name: 'Sinew runtime' }).click()
  await studio.button('Export', dialog).click()
  await expect(studio.toast('Exported 2 files')).toBeVisible()
  const exported = (ending) => readFileSync(join(folder, 'export/one-off/sinew', `${basename(folder)}.${ending}`))
  expect(JSON.parse(exported('json')).animations.map(({ name }) => name)).toContain('walk')
  expect(magentaIn(exported('png'))).toBeGreaterThanOrEqual(width * height)
}
