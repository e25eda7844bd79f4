import { readFileSync } from 'node:fs'
import { decode } from 'fast-png'
import { bundle, expect, test } from '../engines/browser'
import { atlasPitfalls, flawsIn, framing, GREY, mismatchOf, MOST_MISMATCH } from '../engines/pictures'
import { exportOf, SUBJECTS } from '../engines/subjects'

const PAGE =
  '<link rel="icon" href="data:,"><body style="margin:0"><canvas></canvas><script type="module" src="page.js"></script>'
let script

async function open(visit, subject, settings) {
  const { files } = await exportOf('sinew', subject, settings)
  const { page, faults } = await visit([
    ...files,
    ['index.html', PAGE],
    ['page.js', await (script ??= bundle('test/runtime/three-page.js'))],
  ])
  const file = [...files.keys()].find((name) => name.endsWith('.json'))
  async function draw(canvas, animation, time, background = GREY) {
    const calls = await page.evaluate((request) => window.draw(request), {
      file,
      skins: subject.skins,
      animation,
      time,
      canvas,
      background,
    })
    return { calls, picture: decode(await page.locator('canvas').screenshot()) }
  }
  return { draw, faults }
}

for (const [name, load] of Object.entries(SUBJECTS)) {
  test(`sinew-studio/three draws ${name} as we do`, async ({ visit }) => {
    const subject = await load()
    const ours = framing(subject)
    const { draw, faults } = await open(visit, subject, { pageSide: name === 'every feature' ? 64 : null })
    for (const { name: animation, duration } of subject.project.animations.slice(0, 2)) {
      const { picture } = await draw(ours.canvas, animation, duration * 0.45)
      expect(mismatchOf(ours.draw(animation, duration * 0.45), picture)).toBeLessThan(MOST_MISMATCH)
    }
    expect(faults).toEqual([])
  })
}

for (const trim of [true, false]) {
  test(`art has no fringe or bleed, and is one draw call, with trimming ${trim ? 'on' : 'off'}`, async ({ visit }) => {
    const ours = framing(atlasPitfalls, { background: '#ffffff' })
    const { calls, picture } = await (await open(visit, atlasPitfalls, { trim })).draw(ours.canvas, null, 0, '#ffffff')
    expect([calls, flawsIn(picture)]).toEqual([1, []])
    expect(mismatchOf(ours.draw(null, 0), picture, '#ffffff')).toBeLessThan(MOST_MISMATCH)
  })
}

test('the example page switches animations, and the fox reaches for the pointer', async ({ visit }) => {
  const { files } = await exportOf('sinew', await SUBJECTS.sample())
  const { page, faults } = await visit([
    ...[...files].map(([name, bytes]) => [`rig/${name}`, bytes]),
    ['index.html', readFileSync('examples/web/index.html')],
    ['main.js', await bundle('examples/web/main.js')],
  ])
  const { width, height } = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }))
  // The world point (130, 290), which the fox's paw does not pass by itself.
  const [x, y] = [width / 2 + (130 * height) / 800, (410 * height) / 800]
  const redAt = async () => decode(await page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data[0]
  await expect(page.getByRole('button', { name: 'idle' })).toHaveAttribute('aria-pressed', 'true')
  expect(await redAt()).toBe(0x20)
  await page.mouse.move(x, y)
  await page.mouse.down()
  await expect.poll(redAt).toBeGreaterThan(0x50)
  await page.mouse.up()
  await page.getByRole('button', { name: 'walk' }).click()
  await expect(page.locator('output')).toContainText('step')
  expect(faults).toEqual([])
})
