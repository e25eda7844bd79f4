import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pngFile, solid } from '../support/art-files'
import { documentData, tween } from '../support/documents'
import { BLUE, pixelAt, readPng, RED } from '../support/pixels'
import { expect, save, savedProject, test, write } from './fixtures'

test('the dialog shows the atlas and the report before it writes, and the project remembers its settings', async ({
  launch,
  folder,
  home,
}) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const dialog = studio.page.getByRole('dialog')
  const preview = dialog.getByRole('group', { name: 'Preview' })
  await studio.page.keyboard.press('ControlOrMeta+Shift+e')
  await expect(preview).toContainText('idle_0000')
  await dialog.getByRole('radio', { name: 'Spine 4.2' }).click()
  await dialog.getByRole('checkbox', { name: 'Power of two' }).click()
  await dialog.getByRole('checkbox', { name: 'jump' }).click()
  await expect(preview).toHaveAttribute('aria-busy', 'false')
  await expect(dialog.getByRole('region', { name: 'Report' })).toContainText(/Springs became keys.*scarf/)
  const [width, height] = /(\d+)×(\d+)/
    .exec(await preview.textContent())
    .slice(1)
    .map(Number)
  expect(existsSync(join(folder, 'export'))).toBe(false)

  const game = join(home, 'game')
  await studio.answerDialogs(game)
  await studio.button('Choose…').click()
  await expect(dialog).toContainText(game)
  await studio.button('Export', dialog).click()
  await expect(studio.toast('Exported 3 files')).toBeVisible()
  expect(readPng(readFileSync(join(game, 'a b.png')))).toMatchObject({ width, height })
  expect([width, height].map(Math.log2).every(Number.isInteger)).toBe(true)
  expect(Object.keys(savedProject(game, 'a b.json').animations)).toEqual(['idle', 'walk', 'wave', 'run'])
  await save(studio)
  expect(savedProject(folder).export).toMatchObject({ format: 'spine', powerOfTwo: true })
  await studio.quit()

  rmSync(game, { recursive: true })
  const again = await launch(folder)
  await again.page.keyboard.press('ControlOrMeta+Shift+e')
  await expect(again.toast('Exported 3 files')).toBeVisible()
  expect(readdirSync(game).sort()).toEqual(['a b.atlas', 'a b.json', 'a b.png'])
})

test('export on every save carries a brush stroke and a saved edit to the game, but no unsaved one', async ({
  launch,
  folder,
}) => {
  const data = documentData({
    images: [{ id: 'dot', width: 8, height: 8 }],
    bones: [{ id: 'root' }],
    slots: [{ id: 'slot', bone: 'root', part: 'art' }],
    parts: [{ id: 'art', slot: 'slot', image: 'dot' }],
    animations: [{ id: 'slide', tracks: [tween('root', 'x', 0, 10)] }],
  })
  write(folder, 'sinew.json', JSON.stringify(data))
  write(folder, 'dot.png', pngFile(solid(8, 8, RED)))
  const studio = await launch(folder)
  const dialog = studio.page.getByRole('dialog')
  const paint = () => pixelAt(readPng(readFileSync(join(folder, 'export/a b.png'))), 5, 5)
  const root = () => savedProject(folder, 'export/a b.json').bones[0]
  await studio.button('Export').click()
  await dialog.getByRole('radio', { name: 'Sinew runtime' }).click()
  await dialog.getByRole('checkbox', { name: 'Export on every save' }).click()
  await studio.button('Export', dialog).click()
  await expect(studio.button('Exports on save')).toBeVisible()
  expect(paint()).toEqual(RED)

  await studio.rows('Outliner', 'root').click()
  await studio.type('Rotation', 30)
  write(folder, 'dot.png', pngFile(solid(8, 8, BLUE)))
  await expect.poll(paint).toEqual(BLUE)
  expect(root().rotation).toBeUndefined()
  await save(studio)
  await expect.poll(() => root().rotation).toBe(30)
})
