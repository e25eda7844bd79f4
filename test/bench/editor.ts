/** The real app on a usual rig and on one ten times its size. */
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { launchStudio } from '../app/driver'
import { median, percentile } from './measure'
import { inTemporaryFolder, SIZES, writeRig } from './rigs'

const STEPS = 60
const REPEATS = 3

/** In the page: adds up the time in animation frames and input events, with the updates that they set off, frame by frame. */
function watchScript() {
  const request = requestAnimationFrame.bind(window)
  let [start, sum] = [0, 0]
  const begin = () => (start = performance.now())
  const end = () => (sum += performance.now() - start)
  window.requestAnimationFrame = (callback) => {
    request(begin)
    const id = request(callback)
    request(end)
    return id
  }
  for (const type of ['pointermove', 'keydown', 'wheel']) {
    addEventListener(type, begin, { capture: true })
    addEventListener(type, end)
  }
  window.scriptOfFrame = () =>
    new Promise((done) =>
      request(() => {
        const channel = new MessageChannel()
        channel.port1.onmessage = () => (done(sum), (sum = 0))
        channel.port2.postMessage(null)
      }),
    )
}

async function framesOf(studio, profile = async (_, work) => work()) {
  const { page } = studio
  const { mouse, keyboard } = page
  await page.evaluate(watchScript)
  const costs = {}
  async function measure(name, step) {
    const times = []
    await profile(name, async () => {
      for (let i = -10; i < STEPS; i++) {
        await step(Math.abs(i))
        const time = await page.evaluate(() => window.scriptOfFrame())
        if (i >= 0) times.push(time)
      }
    })
    costs[name] = percentile(times, 0.95)
  }
  async function dragging(name, place, label) {
    const [x, y] = await studio.pointOf(place)
    await mouse.move(x, y)
    await mouse.down()
    await measure(name, (i) => mouse.move(x + 30 + (i % 2) * 30, y - (i % 2) * 8))
    await mouse.up()
    await expect(studio.button(label)).toBeEnabled()
    await keyboard.press('ControlOrMeta+z')
    await keyboard.press('Escape')
  }
  await dragging('dragging a bone in Rig mode', [20, 0], /^Undo/)
  await studio.button('Animate').click()
  await dragging('dragging a bone in Animate mode', [20, 0], /^Undo/)
  await dragging('dragging one bone’s keys', { frame: 3, row: 'bone 1' }, /^Undo/)
  await dragging('dragging a frame of all keys', { frame: 3, row: 'All keys' }, /^Undo/)
  await keyboard.press('Space')
  await page.evaluate(() => window.scriptOfFrame())
  const played = await profile('playing', () =>
    page.evaluate(async (count) => {
      const times = []
      while (times.length < count) times.push(await window.scriptOfFrame())
      return times.slice(10)
    }, STEPS + 10),
  )
  await keyboard.press('Space')
  return { playing: percentile(played, 0.95), ...costs }
}

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

async function wholeOf(studio, folder) {
  const { page } = studio
  const { keyboard } = page
  await studio.answerDialogs(folder)
  const open = await timed(async () => {
    await studio.menu('open')
    await page.locator('[data-view][aria-busy=false]').waitFor({ timeout: 120_000 })
    await studio.drawn()
  })
  const frames = await framesOf(studio)
  const undo = await timed(() =>
    keyboard
      .press('ControlOrMeta+Shift+z')
      .then(() => keyboard.press('ControlOrMeta+z'))
      .then(() => studio.drawn()),
  )
  await keyboard.press('ControlOrMeta+Shift+z')
  const save = await timed(() => keyboard.press('ControlOrMeta+s').then(() => studio.button('Saved').waitFor()))
  await studio.button('Export').click()
  await page.getByRole('radio', { name: 'Spine 4.2' }).click()
  const exporting = await timed(async () => {
    await studio.button('Export', page.getByRole('dialog')).click()
    await studio.toast('Exported').waitFor({ timeout: 300_000 })
  })
  const session = await page.context().newCDPSession(page)
  await session.send('HeapProfiler.collectGarbage')
  const heap = (await session.send('Runtime.getHeapUsage')).usedSize / 1e6
  return {
    frames,
    whole: {
      'open, ms': open,
      'save, ms': save,
      'redo and undo, ms': undo,
      'export to Spine, ms': exporting,
      'the window’s heap, MB': heap,
    },
  }
}

export async function benchEditor() {
  const runs = { usual: [], tenfold: [] }
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const [name, size] of Object.entries(SIZES)) {
      await inTemporaryFolder(async (home) => {
        const studio = await launchStudio(home)
        runs[name].push(await wholeOf(studio, writeRig(join(home, 'rig'), size)).finally(() => studio.quit()))
      })
    }
  }
  const titles = {
    frames:
      'Script time per frame at the 95th percentile, in ms: a usual rig (the target is 4), and ten times that (16)',
    whole: 'A usual rig, and ten times that (the target is 12× at most)',
  }
  for (const [kind, title] of Object.entries(titles)) {
    console.log(title)
    for (const name of Object.keys(runs.usual[0][kind])) {
      const [usual, large] = Object.values(runs).map((own) => median(own.map((run) => run[kind][name])))
      console.log(`  ${name}: ${usual.toFixed(1)}, ${large.toFixed(1)} (${(large / usual).toFixed(1)}×)`)
    }
  }
  console.log()
}
