import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from 'fast-png'
import { pngFile, solid } from '../support/art-files'
import { expect, savedProject, sinew, test, write } from './fixtures'

const STAGE = [0x1f, 0x20, 0x23]

/** The mean and the 99th percentile, out of 255, of how a screenshot differs from an export laid over the stage. */
function compare(screen, exported) {
  expect([screen.width, screen.height]).toEqual([exported.width, exported.height])
  const errors = []
  for (let i = 0; i < screen.width * screen.height; i++) {
    const alpha = exported.data[i * 4 + 3] / 255
    if (alpha === 0) continue
    const wanted = STAGE.map((under, c) => exported.data[i * 4 + c] * alpha + under * (1 - alpha))
    errors.push(Math.max(...wanted.map((value, c) => Math.abs(value - screen.data[i * screen.channels + c]))))
  }
  expect(errors.length).toBeGreaterThan(1000)
  errors.sort((a, b) => a - b)
  return {
    mean: errors.reduce((sum, error) => sum + error) / errors.length,
    high: errors[Math.floor(errors.length * 0.99)],
  }
}

async function expectSamePicture(studio, folder, [left, bottom, right, top], scale, frame, options) {
  const out = join(folder, '.out')
  sinew(
    'export',
    folder,
    '--format',
    'png',
    '--out',
    out,
    `--crop=${left},${bottom},${right - left},${top - bottom}`,
    '--scale',
    scale,
    ...options,
  )
  const exported = decode(readFileSync(join(out, frame)))
  await expect(async () => {
    const { mean, high } = compare(await studio.picture([left, bottom, right, top]), exported)
    expect(mean).toBeLessThan(1)
    expect(high).toBeLessThan(5)
  }).toPass({ timeout: 15_000 })
}

test('the rasteriser draws what the viewport draws, at full and at half size', async ({ launch, folder }) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const { keyboard } = studio.page
  await keyboard.press('2')
  await studio.rows('Animations', 'walk').click()
  await studio.type('Frame', 10)
  await keyboard.press('Shift+b')
  await keyboard.press('ControlOrMeta+0')
  const walk = ['--animation', 'walk', '--fps', '3']
  await expectSamePicture(studio, folder, [-220, 60, 140, 440], '1', 'walk_0001.png', walk)
  await keyboard.press('-')
  await keyboard.press('-')
  await expectSamePicture(studio, folder, [-220, 60, 140, 440], '0.5', 'walk_0001.png', walk)
})

test('tint, opacity, blend modes and pixel art look the same in the viewport and in exports', async ({
  launch,
  folder,
}) => {
  const checks = solid(16, 16, [250, 120, 30, 255])
  for (let i = 0; i < 256; i += 3) checks.data.set([20, 200, 240, 140], i * 4)
  write(folder, 'checks.png', pngFile(checks))
  sinew('import', folder, folder)
  const project = savedProject(folder)
  const looks = [
    {},
    { blend: 'additive' },
    { blend: 'multiply' },
    { blend: 'screen' },
    { red: 0.5, blue: 0.2, alpha: 0.6 },
  ]
  const bone = project.bones[0].id
  write(folder, 'ground.png', pngFile(solid(400, 100, [90, 140, 60, 255])))
  project.images.push({ id: 'ground', path: 'ground.png', width: 400, height: 100, opaque: [0, 0, 400, 100] })
  const things = [
    { image: 'ground', look: {} },
    ...looks.map((look, i) => ({ image: project.images[0].id, look, x: (i - 2) * 70, scaleX: 4, scaleY: 4 })),
  ]
  project.slots = things.map(({ look }, i) => ({ id: `s${i}`, name: `s${i}`, bone, part: `p${i}`, ...look }))
  project.parts = things.map(({ look, ...part }, i) => ({
    id: `p${i}`,
    name: 'p',
    type: 'sprite',
    slot: `s${i}`,
    ...part,
  }))
  write(folder, 'sinew.json', JSON.stringify({ ...project, filter: 'crisp' }))

  const studio = await launch(folder)
  await studio.page.keyboard.press('Shift+b')
  await studio.page.keyboard.press('ControlOrMeta+0')
  await expectSamePicture(studio, folder, [-180, -40, 180, 40], '1', 'rest.png', ['--rest'])
})

test('zoomed in, turned pixel art shows the pixels that it is exported with', async ({ launch, folder }) => {
  const checks = solid(16, 16, [250, 120, 30, 255])
  for (let i = 0; i < 256; i += 3) checks.data.set([20, 200, 240, 255], i * 4)
  write(folder, 'checks.png', pngFile(checks))
  sinew('import', folder, folder)
  const project = savedProject(folder)
  // Graphics cards round corners to sixteenths of a pixel. These lie on sixteenths, and no sample falls between two texels.
  const rotation = (Math.atan2(3, 4) * 180) / Math.PI
  const bones = [{ ...project.bones[0], x: 30.3125, y: 20.125, rotation, scaleX: 1.25, scaleY: 1.25 }]
  write(folder, 'sinew.json', JSON.stringify({ ...project, bones, filter: 'crisp' }))
  sinew(
    'export',
    folder,
    '--format',
    'png',
    '--rest',
    '--crop=20,22,12,10',
    '--background',
    '1f2023',
    '--out',
    join(folder, '.out'),
  )
  const { data } = decode(readFileSync(join(folder, '.out/rest.png')))

  const studio = await launch(folder)
  await studio.page.keyboard.press('Shift+b')
  async function strays() {
    const screen = await studio.picture([20, 22, 32, 32])
    const zoom = screen.width / 12
    // Two opposite corners of each pixel.
    return [...Array(240).keys()].filter((i) => {
      const [pixel, within] = [i >> 1, i % 2 ? 0.2 : 0.8]
      const [x, y] = [pixel % 12, Math.floor(pixel / 12)].map((at) => Math.floor((at + within) * zoom))
      return screen.data[(y * screen.width + x) * screen.channels] !== data[pixel * 4]
    }).length
  }
  await expect.poll(strays).toBe(0)

  // The checkers show round the art, and not through it.
  const [before, bare] = [await studio.picture([21, 25, 27, 31]), await studio.picture([11, 15, 15, 18])]
  await studio.menu('checkers')
  await expect.poll(async () => (await studio.picture([11, 15, 15, 18])).data).not.toEqual(bare.data)
  expect((await studio.picture([21, 25, 27, 31])).data).toEqual(before.data)
  await studio.menu('checkers')

  await studio.button('Show Pixel Art as It Exports').click()
  await expect.poll(strays).toBeGreaterThan(20)
})

test('the viewport draws only when something changed, and zooms about the pointer', async ({ launch, folder }) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const { page } = studio
  await expect(page.getByText('Reading the folder')).toBeHidden()
  await page.evaluate(() => {
    const { clear } = WebGL2RenderingContext.prototype
    globalThis.draws = 0
    WebGL2RenderingContext.prototype.clear = function (mask) {
      globalThis.draws++
      clear.call(this, mask)
    }
  })
  const drawsDuring = async (work) => {
    await page.evaluate(() => (globalThis.draws = 0))
    await work()
    for (let i = 0; i < 5; i++) await studio.drawn()
    return page.evaluate(() => globalThis.draws)
  }
  await expect.poll(() => drawsDuring(() => studio.click([60, 340]))).toBe(0)

  const before = await studio.pointOf([100, 100])
  const zoom = await studio.button(/%$/).textContent()
  await page.mouse.move(...before)
  expect(await drawsDuring(() => page.mouse.wheel(0, -300))).toBeGreaterThan(0)
  await expect(studio.button(/%$/)).not.toHaveText(zoom)
  const after = await studio.pointOf([100, 100])
  expect(Math.hypot(after[0] - before[0], after[1] - before[1])).toBeLessThan(2)
})
