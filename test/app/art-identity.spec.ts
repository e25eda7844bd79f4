import { readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { readPsd, writePsdUint8Array } from 'ag-psd'
import { pngFile, psdFile, solid } from '../support/art-files'
import { corpus, hasCorpus } from '../support/corpus'
import { expect, save, savedProject, sinew, test, write } from './fixtures'

const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
]
const square = (side, colour) => solid(side, side, [...colour, 255])
const layer = (name, left, colour, side = 60) => ({ name, left, top: 20, bitmap: square(side, colour) })
/** On stage its canvas runs from (-100, 0) to (100, 200). */
const psd = (...layers) => psdFile({ width: 200, height: 200, layers })
const expectColour = (studio, point, colour) => expect.poll(() => studio.colourAt(point)).toEqual(colour)
const problems = (studio) => studio.page.getByRole('dialog', { name: 'Problems' })

async function open(launch, path) {
  const studio = await launch(path)
  await studio.page.keyboard.press('Shift+b')
  await studio.page.keyboard.press('ControlOrMeta+0')
  return studio
}

test('renaming the back one of two equal groups in a real file moves no art', async ({ launch, folder }) => {
  test.skip(!hasCorpus)
  const bytes = readFileSync(corpus('skelform/skellington.psd'))
  const studio = await launch(write(folder, 'hero.psd', bytes))
  await expect(studio.button('Unsaved changes')).toBeVisible()
  await save(studio)
  const before = savedProject(folder)
  const file = readPsd(bytes, { useImageData: true, skipThumbnail: true })
  const all = ({ children = [] }) => children.flatMap((child) => [child, ...all(child)])
  all(file).find(({ name, children }) => children && name === 'Right Shoulder').name = 'Left Shoulder'
  write(folder, 'hero.psd', writePsdUint8Array(file, { noBackground: true }))
  await studio.page.getByRole('searchbox', { name: 'Search art' }).fill('Left Shoulder')
  await expect(studio.rows('Art', 'Left Shoulder').first()).toBeVisible()
  await studio.menu('save')
  await expect.poll(() => JSON.stringify(savedProject(folder).images)).toContain('Left Shoulder')
  const places = ({ images }) => images.map(({ id, hash, x, y }) => [id, hash, x, y])
  expect(places(savedProject(folder))).toEqual(places(before))
})

test('questions wait in the problems list, a renamed new layer is added, and one Relink mends a file', async ({
  launch,
  folder,
}) => {
  const limb = (name, ...children) => ({ name, children })
  const fox = (back, front, ...more) => psd(limb('back', back), limb('front', front), ...more)
  write(folder, 'fox.psd', fox(layer('arm', 10, RED), layer('arm', 120, BLUE)))
  sinew('import', folder, folder)
  const studio = await open(launch, folder)
  await expectColour(studio, [-60, 150], RED)

  const arms = [layer('wing', 10, GREEN), layer('arm', 120, BLUE)]
  write(folder, 'fox.psd', fox(...arms, layer('Layer 1', 20, YELLOW, 20)))
  await expectColour(studio, [-60, 150], GREEN)
  write(folder, 'fox.psd', fox(...arms, layer('spot', 20, YELLOW, 20)))
  await expect(studio.toast('“spot”')).toBeVisible()
  await studio.button('2 questions').click()
  await studio.button('Add to rig', problems(studio)).click()
  await expect(studio.toast('Added “spot” to the bone “back”.')).toBeVisible()
  await studio.button('OK', problems(studio)).click()
  await expect(studio.button('No problems')).toBeVisible()
  await expect(studio.rows('Outliner', 'spot')).toHaveAttribute('aria-selected', 'true')

  write(folder, 'fox_v2.psd', fox(layer('wing', 10, BLUE), layer('arm', 120, RED), layer('spot', 20, GREEN, 20)))
  await studio.button('Relink…').click()
  await studio.rows('Art to link to', 'fox_v2.psd › spot').click()
  await expect(studio.page.getByRole('checkbox', { name: 'Also 2 other layers, to fox_v2.psd' })).toBeChecked()
  await studio.button('Relink').click()
  await expectColour(studio, [-45, 135], BLUE)
  await expectColour(studio, [50, 150], RED)
})

test('file names that pass along keep the art in place, and a file that is away is not lost to its backup', async ({
  launch,
  folder,
}) => {
  write(folder, 'shin-left.png', pngFile(square(60, RED)))
  write(folder, 'shin-right.png', pngFile(square(60, BLUE)))
  sinew('import', folder, folder)
  write(folder, 'backup/red.png', pngFile(square(60, RED)))
  const studio = await open(launch, folder)
  await expect(studio.rows('Art', 'red')).toBeVisible()
  const before = savedProject(folder).images
  renameSync(join(folder, 'shin-left.png'), join(folder, 'shin-near.png'))
  renameSync(join(folder, 'shin-right.png'), join(folder, 'shin-left.png'))
  await expect(studio.toast('shin-left.png is now shin-near.png')).toBeVisible()
  await studio.button('OK').click()
  await studio.menu('save')
  await expect
    .poll(() => savedProject(folder).images)
    .toEqual([
      { ...before[0], path: 'shin-near.png' },
      { ...before[1], path: 'shin-left.png' },
    ])

  rmSync(join(folder, 'shin-near.png'))
  await studio.button('1 problem').click()
  await expect(studio.button('Use “backup/red.png”', problems(studio))).toBeVisible()
  write(folder, 'shin-near.png', pngFile(square(60, GREEN)))
  await expect(studio.button('No problems')).toBeVisible()
  await expect(studio.button('Saved')).toBeVisible()
})
