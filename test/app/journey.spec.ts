import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode, encode } from 'fast-png'
import { corpus, hasCorpus } from '../support/corpus'
import { countPixels, expect, save, sinew, test, write } from './fixtures'

const HIP = [0, 300]
const KNEE = [20, 200]
const ANKLE = [0, 90]
const BACK = [-50, 110]
const LIFTED = [90, 170]
const AROUND_LEG = [-150, 0, 200, 380]

const middle = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]
const isMagenta = (red, green, blue) => red > 240 && green < 16 && blue > 240

const CHARACTERS = [
  { name: 'the sample’s art', art: 'assets/sample/art', thigh: 'thigh-right', shin: 'shin-right', present: true },
  { name: 'spineboy', art: corpus('art/spineboy'), thigh: 'front-thigh', shin: 'front-shin', present: hasCorpus },
]

/** Returns how many pixels are fully opaque. */
function repaintMagenta(folder, name) {
  const image = decode(readFileSync(join(folder, name)))
  expect(image.channels).toBe(4)
  for (let i = 0; i < image.data.length; i += 4) image.data.set([255, 0, 255], i)
  write(folder, name, encode(image))
  return image.data.filter((value, i) => i % 4 === 3 && value === 255).length
}

/** The alpha of a frame of a sheet at a world point. */
function alphaAt(sheet, { frame, spriteSourceSize, sourceSize, pivot }, [worldX, worldY]) {
  const x = Math.round(pivot.x * sourceSize.w + worldX) - spriteSourceSize.x
  const y = Math.round(pivot.y * sourceSize.h - worldY) - spriteSourceSize.y
  return x < 0 || y < 0 || x >= frame.w || y >= frame.h
    ? 0
    : sheet.data[((frame.y + y) * sheet.width + frame.x + x) * 4 + 3]
}

for (const { name, art, thigh, shin, present } of CHARACTERS) {
  test(`an artist rigs, animates, repaints, saves and exports a leg of ${name}`, async ({ launch, folder }) => {
    test.skip(!present, 'The corpus is absent.')
    cpSync(art, folder, { recursive: true, filter: (path) => path === art || path.endsWith('.png') })
    for (const file of ['.', ...readdirSync(folder)]) chmodSync(join(folder, file), 0o755)
    let studio = await launch()
    let { keyboard } = studio.page

    await test.step('open the folder and place two parts', async () => {
      await studio.answerDialogs(folder)
      await studio.button(/Open Folder/).click()
      await studio.drag(await studio.scrolledTo('Art', shin), middle(KNEE, ANKLE))
      await studio.drag(await studio.scrolledTo('Art', thigh), middle(HIP, KNEE))
      await expect(studio.rows('Outliner', thigh)).toHaveCount(1)
      await expect.poll(() => studio.title()).toBe('• a b — Sinew')
    })

    await test.step('draw the leg and give it IK', async () => {
      await keyboard.press('b')
      await studio.drag(HIP, KNEE)
      await studio.drag(KNEE, ANKLE)
      await studio.button('Add IK').first().click()
      // Each bone has taken the art under it, and its name.
      await expect(studio.rows('Outliner', shin)).toHaveCount(2)
      await expect(studio.rows('Outliner', `${shin} target`)).toHaveAttribute('aria-selected', 'true')
    })

    await test.step('key two poses', async () => {
      await studio.button('Animate').click()
      await studio.drag(ANKLE, BACK)
      await studio.type('Frame', 15)
      await studio.drag(BACK, LIFTED)
      await keyboard.press('ArrowUp')
      await expect(studio.field('Frame')).toHaveValue('0')
      await keyboard.press('ArrowDown')
      await expect(studio.field('Frame')).toHaveValue('15')
    })

    await test.step('repaint the thigh while it plays', async () => {
      await keyboard.press('Space')
      await expect(studio.field('Frame')).not.toHaveValue('15')
      expect(countPixels(await studio.picture(AROUND_LEG), isMagenta)).toBe(0)
      // It is in front, so all of it shows but its blended rim and what the bones cover.
      const zoom = Number((await studio.stage.getAttribute('data-view')).split(',')[0])
      const painted = repaintMagenta(folder, `${thigh}.png`) * zoom ** 2
      await expect
        .poll(async () => countPixels(await studio.picture(AROUND_LEG), isMagenta))
        .toBeGreaterThan(painted / 2)
      await expect(studio.button('Pause')).toBeVisible()
      await expect(studio.field('Frame')).not.toHaveValue(await studio.field('Frame').inputValue())
      await keyboard.press('Space')
    })

    async function poseAtFrame8() {
      await studio.type('Frame', 8)
      await keyboard.press('Escape')
      await keyboard.press('f')
      return (await studio.picture([-20, 150, 80, 290])).data
    }

    await test.step('save, and reopen to the same pose', async () => {
      const before = await poseAtFrame8()
      await save(studio)
      await expect.poll(() => studio.title()).toBe('a b — Sinew')
      await studio.quit()
      studio = await launch()
      keyboard = studio.page.keyboard
      await studio.button(/a b/).click()
      await studio.button('Animate').click()
      await expect.poll(async () => Buffer.compare(await poseAtFrame8(), before)).toBe(0)
    })

    const { poses } = JSON.parse(sinew('pose', folder, '--animation', 'animation', '--time', '0,0.5'))
    const length = Math.hypot(KNEE[0] - ANKLE[0], KNEE[1] - ANKLE[1])
    const shins = poses.map(({ bones }) => {
      const [a, b, , , x, y] = bones[shin]
      return { tip: [x + a * length, y + b * length], lower: [x + a * length * 0.7, y + b * length * 0.7] }
    })
    // Pointers land on whole pixels of the screen.
    expect(Math.hypot(shins[0].tip[0] - BACK[0], shins[0].tip[1] - BACK[1])).toBeLessThan(3)
    expect(Math.hypot(shins[1].tip[0] - LIFTED[0], shins[1].tip[1] - LIFTED[1])).toBeLessThan(3)

    await test.step('export a sheet', async () => {
      await keyboard.press('ControlOrMeta+e')
      await studio.button('Export', studio.page.getByRole('dialog')).click()
      await expect(studio.toast('Exported 2 files')).toBeVisible()
      const { frames, animations, meta } = JSON.parse(
        readFileSync(join(folder, 'export/one-off/sheet/a b.json'), 'utf8'),
      )
      const sheet = decode(readFileSync(join(folder, 'export/one-off/sheet', meta.image)))
      const cells = animations.animation.map((frame) => frames[frame])
      expect(cells).toHaveLength(30)
      expect(shins.map(({ lower }) => alphaAt(sheet, cells[0], lower))).toEqual([255, 0])
      expect(shins.map(({ lower }) => alphaAt(sheet, cells[15], lower))).toEqual([0, 255])
      // The leg moves for fifteen frames, and then holds.
      expect(new Set(cells.map(({ frame }) => `${frame.x} ${frame.y}`)).size).toBe(16)
      expect(countPixels(sheet, isMagenta)).toBeGreaterThan(0)
    })
  })
}
