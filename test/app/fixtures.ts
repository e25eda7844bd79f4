import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { execFileSync } from 'node:child_process'
import { expect, test as base } from '@playwright/test'
import { launchStudio } from './driver'

export { expect }

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  home: async ({}, use) => {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'sinew-')))
    await use(home)
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  },
  /** A folder with an awkward name, for a project. */
  folder: async ({ home }, use) => {
    const folder = join(home, 'Área de 日本', 'a b')
    mkdirSync(folder, { recursive: true })
    await use(folder)
  },
  /** Starts the app. A test fails if the page had any fault. */
  launch: async ({ home }, use) => {
    const started = []
    await use(async (...args) => {
      started.push(await launchStudio(home, args))
      return started.at(-1)
    })
    for (const studio of started) await studio.quit()
    expect(started.flatMap((studio) => studio.faults)).toEqual([])
  },
})

export function write(folder, path, bytes) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), bytes)
  return join(folder, path)
}

export const savedProject = (folder, file = 'sinew.json') => JSON.parse(readFileSync(join(folder, file), 'utf8'))

/** Runs the built command, and returns what it printed. */
export function sinew(...args) {
  return execFileSync(process.execPath, ['out/main/cli.js', ...args], { encoding: 'utf8', stdio: 'pipe' })
}

export async function save(studio) {
  await studio.page.keyboard.press('ControlOrMeta+s')
  await expect(studio.button('Saved')).toBeVisible()
}

/** How many pixels of a decoded PNG pass a test of their red, green and blue. */
export function countPixels({ data, channels }, passes) {
  let count = 0
  for (let i = 0; i < data.length; i += channels) count += passes(data[i], data[i + 1], data[i + 2]) ? 1 : 0
  return count
}

export async function choose(studio, dropdown, option) {
  await studio.page.getByRole('combobox', { name: dropdown, exact: true }).click()
  await studio.page.getByRole('option', { name: option, exact: true }).click()
}

export const poseOf = (folder, ...options) => JSON.parse(sinew('pose', folder, ...options)).poses[0]
