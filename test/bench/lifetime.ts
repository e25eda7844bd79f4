/** Starting the app, leaving it alone, and using it for long. */
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { _electron } from '@playwright/test'
import { launchStudio } from '../app/driver'
import { pngFile } from '../support/art-files'
import { pattern } from '../support/pixels'
import { heapOfMain, heapOfWindow } from './heap'
import { median } from './measure'
import { inTemporaryFolder } from './rigs'

const LAUNCHES = 7
const [RELOADS, OPENINGS] = [500, 50]

function sampleIn(home, name = 'sample') {
  cpSync('assets/sample', join(home, name), { recursive: true })
  return join(home, name)
}

/** In the page. Playwright's own waiting looks too seldom. It is text, as tsx would put calls of its own in a function. */
const stageShown = `new Promise(function look(done) {
  if (document.querySelector('[data-view][aria-busy=false]')) done()
  else requestAnimationFrame(() => look(done))
})`

async function timeToWindow(home, last, isReady) {
  const { executable, args } = JSON.parse(process.env.SINEW_STUDIO)
  const start = performance.now()
  const app = await _electron.launch({
    executablePath: executable,
    args: [`--user-data-dir=${home}`, ...args.slice(0, -1), ...last],
  })
  const page = await app.firstWindow()
  await isReady(page)
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  const time = performance.now() - start
  await app.close()
  return time
}

export const benchLaunch = () =>
  inTemporaryFolder(async (home) => {
    const [ours, empty, folder] = [[], [], sampleIn(home)]
    for (let i = 0; i <= LAUNCHES; i++) {
      ours.push(
        await timeToWindow(join(home, 'a'), [resolve('.'), folder], (page) =>
          page.waitForURL(/^app:/).then(() => page.evaluate(stageShown)),
        ),
      )
      empty.push(await timeToWindow(join(home, 'b'), [resolve('test/engines/host')], (page) => page.waitForLoadState()))
    }
    const [time, yardstick] = [ours, empty].map((times) => median(times.slice(1)))
    console.log('From launch to the sample on screen, against an empty Electron window (the target is 1.5×)')
    console.log(`  ${time.toFixed(0)} ms against ${yardstick.toFixed(0)} ms, ${(time / yardstick).toFixed(2)}×\n`)
  })

/** In the page: counts frames, and the textures of contexts that are still alive. */
function watchDrawing() {
  const counts = (window.counts = { frames: 0, uploads: 0, textures: new Map() })
  const wrap = (kind, name, count) => {
    const original = kind.prototype[name]
    kind.prototype[name] = function (...args) {
      count(this)
      return original.apply(this, args)
    }
  }
  const add = (by) => (context) => counts.textures.set(context, (counts.textures.get(context) ?? 0) + by)
  wrap(WebGL2RenderingContext, 'createTexture', add(1))
  wrap(WebGL2RenderingContext, 'deleteTexture', add(-1))
  wrap(WebGL2RenderingContext, 'texSubImage2D', () => counts.uploads++)
  wrap(WebGL2RenderingContext, 'clear', () => counts.frames++)
  wrap(CanvasRenderingContext2D, 'reset', () => counts.frames++)
}

function watchesOf(pid) {
  if (process.platform !== 'linux') return NaN
  const read = (fd) => {
    try {
      return readFileSync(`/proc/${pid}/fdinfo/${fd}`, 'utf8')
    } catch {
      return ''
    }
  }
  return readdirSync(`/proc/${pid}/fdinfo`).flatMap((fd) => read(fd).match(/^inotify/gm) ?? []).length
}

async function holdingsOf(studio, home) {
  const { app, page } = studio
  await pause(1500)
  const textures = await page.evaluate(() => {
    const { textures } = window.counts
    for (const context of textures.keys()) if (context.isContextLost()) textures.delete(context)
    return [...textures.values()].reduce((sum, count) => sum + count, 0)
  })
  const [ofWindow, ofMain] = [await heapOfWindow(studio), await heapOfMain(studio, home)]
  return {
    'MB of data in the window': ofWindow.data,
    'MB of data in the main process': ofMain.data,
    'MB of compiled code': ofWindow.code + ofMain.code,
    textures,
    watches: watchesOf(app.process().pid),
  }
}

/** The first fifth warms the app up. */
async function growthOver(studio, home, label, count, step) {
  const warm = count / 5
  for (let i = 0; i < warm; i++) await step(i)
  const before = await holdingsOf(studio, home)
  for (let i = warm; i < warm + count; i++) await step(i)
  const after = await holdingsOf(studio, home)
  const shown = (value) => Number(value.toFixed(2))
  console.log(
    `  ${count} ${label}: ${Object.keys(before)
      .map((name) => `${shown(before[name])} → ${shown(after[name])} ${name}`)
      .join(', ')}`,
  )
}

export const benchLongUse = () =>
  inTemporaryFolder(async (home) => {
    const folders = ['one', 'two'].map((name) => sampleIn(home, name))
    const studio = await launchStudio(home)
    const { page } = studio
    async function open(folder) {
      await studio.answerDialogs(folder)
      await studio.menu('open')
      await page.waitForFunction(() => document.querySelector('[data-view][aria-busy=false]') !== null)
    }
    try {
      await page.evaluate(watchDrawing)
      await open(folders[0])
      await pause(3000)
      const frames = await page.evaluate(() => window.counts.frames)
      await pause(5000)
      console.log(
        `Left alone for 5 s, it draws ${(await page.evaluate(() => window.counts.frames)) - frames} frames\nWhat it holds, before and after`,
      )

      const { path, width, height } = JSON.parse(readFileSync(join(folders[0], 'sinew.json'), 'utf8')).images.find(
        (image) => /cap\.png/.test(image.path),
      )
      await growthOver(studio, home, 'reloads of an image', RELOADS, async (i) => {
        const uploads = await page.evaluate(() => window.counts.uploads)
        const art = pattern(width, height, i)
        art.data[1] = i >> 8
        writeFileSync(join(folders[0], path), pngFile(art))
        await page.waitForFunction((known) => window.counts.uploads > known, uploads, { polling: 5 })
      })
      await page.keyboard.press('ControlOrMeta+s')
      await studio.button('Saved').waitFor()
      await growthOver(studio, home, 'projects opened and closed', OPENINGS, async (i) => {
        await page.keyboard.press('ControlOrMeta+w')
        await page.waitForFunction(() => document.querySelector('h1') !== null)
        await open(folders[i % 2])
      })
      console.log()
    } finally {
      await studio.quit()
    }
  })
