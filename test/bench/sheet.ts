import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { launchStudio } from '../app/driver'
import { savedProject } from '../app/fixtures'
import { median } from './measure'
import { inTemporaryFolder } from './rigs'

const [FRAMES, SIDE, REPEATS] = [60, 512, 5]

/** In the page: runs an export as the dialog does, and notes the longest that a timer is kept waiting meanwhile. */
async function exportAndWatch(args) {
  let [last, stall] = [performance.now(), 0]
  const start = last
  const timer = setInterval(() => {
    stall = Math.max(stall, performance.now() - last)
    last = performance.now()
  }, 4)
  await window.sinew.request('runExport', ...args)
  clearInterval(timer)
  return { time: performance.now() - start, stall }
}

/** The sample's idle, cut to two seconds, filling the frame's height. */
export const benchSheet = () =>
  inTemporaryFolder(async (home) => {
    const folder = join(home, 'sample')
    cpSync('assets/sample', folder, { recursive: true })
    const whole = savedProject(folder)
    const project = { ...whole, animations: [{ ...whole.animations[0], duration: FRAMES / 30 }] }
    writeFileSync(join(folder, 'sinew.json'), JSON.stringify(project))
    const studio = await launchStudio(home, [folder])
    const settings = { format: 'sheet', scale: SIDE / 600, crop: [-350, -20, 600, 600] }
    const runs = []
    try {
      await studio.page.locator('[data-view][aria-busy=false]').waitFor()
      while (runs.length < REPEATS)
        runs.push(await studio.page.evaluate(exportAndWatch, [folder, JSON.stringify(project), settings, []]))
    } finally {
      await studio.quit()
    }
    const [time, stall] = ['time', 'stall'].map((name) => median(runs.map((run) => run[name])))
    console.log(`A sheet of ${FRAMES} frames at ${SIDE}×${SIDE} px, against playing them (the target is under 1×)`)
    console.log(
      `  ${time.toFixed(0)} ms, ${(time / ((FRAMES / 30) * 1000)).toFixed(2)}×; the window waits ${stall.toFixed(0)} ms at most\n`,
    )
  })
