import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { createBitmap, paste } from '../../shared/image/bitmap'
import { oraFile, pngFile, psdFile, solid } from '../support/art-files'
import { expect, save, savedProject, sinew, test, write } from './fixtures'

const RED = [255, 0, 0]
const GREEN = [0, 255, 0]
const BLUE = [0, 0, 255]
const STAGE = [0x1f, 0x20, 0x23]
const square = (side, colour) => solid(side, side, [...colour, 255])
const expectColour = (studio, point, colour) => expect.poll(() => studio.colourAt(point)).toEqual(colour)

async function openAtActualSize(launch, path) {
  const studio = await launch(path)
  await studio.page.keyboard.press('Shift+b')
  await studio.page.keyboard.press('ControlOrMeta+0')
  return studio
}

/** On stage its canvas runs from (-100, 0) to (100, 200). */
function hero({ head = RED, headLeft = 120, headName = 'head', more = [] } = {}) {
  const layers = [
    { name: 'body', id: 1, left: 20, top: 120, bitmap: square(60, BLUE) },
    { name: 'neck', id: 2, children: [{ name: headName, id: 3, left: headLeft, top: 20, bitmap: square(40, head) }] },
  ]
  return psdFile({ width: 200, height: 200, layers: [...layers, ...more] })
}

test('a PSD that is rewritten under a playing rig shows at once, and keeps its bones and keys', async ({
  launch,
  folder,
}) => {
  const studio = await launch(write(folder, 'hero.psd', hero()))
  const { page } = studio
  await expectColour(studio, [50, 170], RED)
  await expectColour(studio, [-50, 50], BLUE)
  await page.keyboard.press('2')
  await studio.button('Unfold this panel').click()
  await studio.rows('Outliner', 'neck').click()
  await studio.type('Frame', 15)
  await studio.type('Position Y', `${await studio.field('Position Y').inputValue()} - 4`)
  await page.keyboard.press('Escape')
  await page.keyboard.press('Shift+b')
  await save(studio)
  const before = savedProject(folder)
  await page.keyboard.press('Space')
  await page.evaluate(() => {
    const { texSubImage2D } = WebGL2RenderingContext.prototype
    globalThis.uploads = []
    WebGL2RenderingContext.prototype.texSubImage2D = function (...args) {
      globalThis.uploads.push(args[4])
      texSubImage2D.apply(this, args)
    }
  })

  write(folder, 'hero.psd', hero({ head: GREEN }))
  await expectColour(studio, [50, 170], GREEN)
  await expect(studio.button('Pause')).toBeVisible()
  expect(await page.evaluate(() => globalThis.uploads)).toEqual([40])
  await expect(studio.button('Saved')).toBeVisible()
  await expect(studio.rows('Art').filter({ has: page.locator('.flash') })).toHaveText([/head/])

  const hat = { name: 'hat', id: 9, left: 20, top: 20, bitmap: square(30, RED) }
  write(folder, 'hero.psd', hero({ head: GREEN, headLeft: 80, headName: 'face', more: [hat] }))
  await expectColour(studio, [-10, 170], GREEN)
  await expectColour(studio, [-65, 165], STAGE)
  await studio.button('Add to rig', studio.toast('1 new layer: “hat”')).click()
  await studio.button('Dismiss', studio.toast('Added “hat” to the bone')).click()
  await expectColour(studio, [-65, 165], RED)
  await expectColour(studio, [50, 170], STAGE)
  await save(studio)
  const { bones, animations } = savedProject(folder)
  expect({ bones, animations }).toEqual({ bones: before.bones, animations: before.animations })
})

test('a change of canvas keeps the art in place, says so, and offers the other ways', async ({ launch, folder }) => {
  write(folder, 'arm.png', pngFile(square(64, RED)))
  sinew('import', folder, folder)
  let studio = await openAtActualSize(launch, folder)
  const wider = createBitmap(96, 64)
  paste(wider, square(64, GREEN), 32, 0)
  write(folder, 'arm.png', pngFile(wider))
  await expectColour(studio, [-30, 20], GREEN)
  await expectColour(studio, [40, 20], STAGE)
  await studio.button('Keep canvas centred', studio.toast('stays where it was')).click()
  await expectColour(studio, [40, 20], GREEN)
  await expectColour(studio, [-30, 20], STAGE)
  await studio.page.keyboard.press('ControlOrMeta+z')
  await expectColour(studio, [-30, 20], GREEN)
  await studio.menu('closeProject')
  await studio.button(/Open Folder/).waitFor()
  await studio.quit()

  write(folder, 'arm.png', pngFile(square(128, BLUE)))
  studio = await openAtActualSize(launch, folder)
  await expect(studio.toast('keeps its size on stage')).toBeVisible()
  await expectColour(studio, [-30, 20], BLUE)
  await expectColour(studio, [40, 20], STAGE)
})

test('a moved file is followed; a missing one is listed, heals, and can be relinked', async ({ launch, folder }) => {
  write(folder, 'arm.png', pngFile(square(64, RED)))
  sinew('import', folder, folder)
  write(folder, 'spare.png', pngFile(square(64, BLUE)))
  const studio = await openAtActualSize(launch, folder)
  await expect(studio.rows('Art', 'spare')).toBeVisible()
  mkdirSync(join(folder, 'limbs'))
  renameSync(join(folder, 'arm.png'), join(folder, 'limbs/left.png'))
  await expect(studio.toast('Followed arm.png to limbs/left.png')).toBeVisible()
  await expectColour(studio, [20, 10], RED)

  rmSync(join(folder, 'limbs/left.png'))
  await expect(studio.button('1 problem')).toBeVisible()
  expect([RED, STAGE]).not.toContainEqual(await studio.colourAt([20, 10]))
  expect(await studio.colourAt([40, 10])).toEqual(STAGE)
  write(folder, 'limbs/left.png', pngFile(square(64, GREEN)))
  await expectColour(studio, [20, 10], GREEN)
  await expect(studio.button('No problems')).toBeVisible()

  rmSync(join(folder, 'limbs'), { recursive: true })
  await studio.button('1 problem').click()
  await studio.button('Relink…', studio.page.getByRole('dialog', { name: 'Problems' })).click()
  await studio.rows('Art to link to', 'spare.png').dblclick()
  await expectColour(studio, [20, 10], BLUE)
  await save(studio)
  expect(savedProject(folder).images.map(({ path }) => path)).toEqual(['spare.png'])
})

test('files dropped from the desktop are copied in and placed, and bad ones are named', async ({
  launch,
  folder,
  home,
}) => {
  const studio = await openAtActualSize(launch, folder)
  const files = [write(home, 'desk/gem.png', pngFile(square(40, GREEN))), write(home, 'desk/notes.png', 'to do')]
  await studio.dropFiles(files, [-200, 400])
  await expectColour(studio, [-190, 410], GREEN)
  await expect(studio.toast(/notes\.png: this is not a PNG/)).toBeVisible()
  expect(readFileSync(join(folder, 'gem.png'))).toEqual(readFileSync(files[0]))
  expect(existsSync(join(folder, 'notes.png'))).toBe(false)

  await studio.dropFiles([write(home, 'desk/hero.psd', hero())], [200, 400])
  await expect(studio.rows('Outliner', 'neck')).toBeVisible()
  await expectColour(studio, [50, 170], RED)
})

test('the art panel searches, filters, opens files and places flip-books', async ({ launch, folder }) => {
  for (const [n, colour] of Object.entries({ 1: RED, 2: GREEN, 10: BLUE }))
    write(folder, `fx/run_${n}.png`, pngFile(square(60, colour)))
  write(folder, 'body.png', pngFile(square(20, RED)))
  const studio = await openAtActualSize(launch, folder)
  const { page } = studio
  const names = () => studio.rows('Art').evaluateAll((rows) => rows.map((row) => row.ariaLabel.split(',')[0]))
  await expect.poll(names).toEqual(['body', 'fx', 'run_1', 'run_2', 'run_10'])
  await page.getByRole('searchbox', { name: 'Search art' }).fill('RUN_1')
  await expect.poll(names).toEqual(['fx', 'run_1', 'run_10'])
  await page.keyboard.press('Escape')

  await studio.button('Animate').click()
  await studio.button('Unfold this panel').click()
  await studio.rows('Art', 'run_2').click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Place as Flip-Book' }).click()
  await expect(studio.rows('Outliner', 'run')).toBeVisible()
  for (const [frame, colour] of [RED, GREEN, BLUE].entries()) {
    await studio.type('Frame', frame)
    await expectColour(studio, [10, 270], colour)
  }

  await page.getByRole('combobox', { name: 'Show' }).click()
  await page.getByRole('option', { name: 'Unused' }).click()
  await expect.poll(names).toEqual(['body'])

  await studio.app.evaluate(({ shell }) => {
    globalThis.opened = []
    shell.openPath = async (path) => (globalThis.opened.push(['open', path]), '')
    shell.showItemInFolder = (path) => globalThis.opened.push(['show', path])
  })
  for (const name of ['Open in Paint Program', 'Show in Folder']) {
    await studio.rows('Art', 'body').click({ button: 'right' })
    await page.getByRole('menuitem', { name }).click()
    await expect(page.getByRole('menu')).toBeHidden()
  }
  const body = join(folder, 'body.png')
  await expect
    .poll(() => studio.app.evaluate(() => globalThis.opened))
    .toEqual([
      ['open', body],
      ['show', body],
    ])
})

test('skins of an OpenRaster file can be worn, and a layer that came while Sinew was closed is offered', async ({
  launch,
  folder,
}) => {
  const outfit = (name, colour) => ({
    name: `${name} [skin]`,
    children: [{ name: 'coat', left: 120, top: 20, bitmap: square(40, colour) }],
  })
  const file = (...more) =>
    oraFile({ width: 200, height: 200, layers: [outfit('summer', RED), outfit('winter', BLUE), ...more] })
  write(folder, 'hero.ora', file())
  sinew('import', folder, folder)
  write(folder, 'hero.ora', file({ name: 'hat', left: 20, top: 20, bitmap: square(30, GREEN) }))
  const studio = await openAtActualSize(launch, folder)
  await studio.button('Add to rig', studio.toast('1 layer that the rig lacks')).click()
  await expect(studio.toast('Added “hat”')).toBeVisible()
  await studio.page.keyboard.press('Escape')
  await expectColour(studio, [-65, 165], GREEN)
  await expectColour(studio, [50, 170], RED)
  await studio.page.getByRole('tab', { name: 'Skins' }).click()
  await studio.page.getByRole('checkbox', { name: 'winter' }).click()
  await expectColour(studio, [50, 170], BLUE)
})

test('a layer that was left out of the rig is not offered again', async ({ launch, folder }) => {
  const file = (...names) =>
    oraFile({
      width: 200,
      height: 200,
      layers: names.map((name) => ({ name, left: 20, top: 20, bitmap: square(60, RED) })),
    })
  write(folder, 'hero.ora', file('body'))
  sinew('import', folder, folder)
  write(folder, 'hero.ora', file('body', 'sketch'))
  const studio = await openAtActualSize(launch, folder)
  await studio.button('Leave out', studio.toast('“sketch”')).click()
  await studio.menu('closeProject')
  write(folder, 'hero.ora', file('body', 'sketch', 'hat'))
  await studio.answerDialogs(folder)
  await studio.button(/Open Folder/).click()
  await expect(studio.toast('1 layer that the rig lacks: “hat”.')).toBeVisible()
})
