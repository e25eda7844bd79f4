import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pngFile, solid } from '../support/art-files'
import { documentData, tween } from '../support/documents'
import { BLUE, pixelAt, readPng, RED } from '../support/pixels'
import { expect, save, savedProject, test, write } from './fixtures'

test('the dialog shows the atlas and the report before it writes, and the studio remembers its settings', async ({
  launch,
  folder,
  home,
}) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const dialog = studio.page.getByRole('dialog')
  const preview = dialog.getByRole('group', { name: 'Preview' })
  await studio.page.keyboard.press('ControlOrMeta+Shift+e')
  await expect(preview).toContainText(/\d+×\d+ px/)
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
  expect(savedProject(game, 'a b.json').skeleton.spine).toMatch(/^4\.3/)
  await expect(studio.button('Saved')).toBeVisible()
  await studio.menu('closeProject')
  await studio.button(/Open Folder/).waitFor()
  await studio.quit()

  rmSync(game, { recursive: true })
  const again = await launch(folder)
  await again.page.keyboard.press('ControlOrMeta+Shift+e')
  await expect(again.toast('Exported 3 files')).toBeVisible()
  expect(readdirSync(game).sort()).toEqual(['a b.atlas', 'a b.json', 'a b.png'])
})

test('each format keeps its own settings, and the dialog opens on the last', async ({ launch, folder }) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const dialog = studio.page.getByRole('dialog')
  const choose = (name: string) => dialog.getByRole('radio', { name }).click()
  const jump = dialog.getByRole('checkbox', { name: 'jump' })
  await studio.button('Export').click()
  await choose('Sinew runtime')
  await jump.click()
  await choose('Spine 4.2')
  await expect(jump).toBeChecked()
  await choose('Sinew runtime')
  await expect(jump).not.toBeChecked()
  await expect(dialog.getByTitle(join(folder, 'export/one-off/sinew'))).toHaveText(/^Folder\s*export.one-off.sinew/)
  await studio.button('Export', dialog).click()
  await expect(studio.toast('Exported 2 files to export/one-off/sinew')).toBeVisible()

  await studio.button('Export').click()
  await choose('GIF')
  await expect(dialog.getByText('Making the preview…')).toBeVisible()
  await expect(jump).toBeChecked()
  await studio.type('Scale', 10)
  await expect(dialog.getByRole('group', { name: 'Preview' })).toHaveAttribute('aria-busy', 'false')
  const shown = () =>
    dialog
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())
  await expect.poll(shown).not.toBe(await shown())
  await studio.button('Export', dialog).click()
  await expect(studio.toast('Exported 5 files to export/one-off/gif')).toBeVisible()
  await expect(studio.button('Saved')).toBeVisible()

  await studio.button('Export').click()
  await expect(dialog.getByRole('radio', { name: 'GIF' })).toBeChecked()
  await choose('Sinew runtime')
  await expect(jump).not.toBeChecked()
  await expect(dialog.getByLabel('Scale', { exact: true })).toHaveValue(/^100/)
})

test('a target that is kept up to date carries a brush stroke and a saved edit to the game, but no unsaved one', async ({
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
  const paint = () => pixelAt(readPng(readFileSync(join(folder, 'export/sinew runtime/a b.png'))), 5, 5)
  const root = () => savedProject(folder, 'export/sinew runtime/a b.json').bones[0]
  await studio.button('Export').click()
  await dialog.getByRole('radio', { name: 'Sinew runtime' }).click()
  await studio.button('Make a Target').click()
  await studio.button('Save and Export').click()
  await expect(studio.button('Sinew runtime: current')).toBeVisible()
  expect(paint()).toEqual(RED)

  await studio.rows('Outliner', 'root').click()
  await studio.type('Rotation', 30)
  write(folder, 'dot.png', pngFile(solid(8, 8, BLUE)))
  await expect.poll(paint).toEqual(BLUE)
  expect(root().rotation).toBeUndefined()
  await save(studio)
  await expect.poll(() => root().rotation).toBe(30)
})

test('a frame that is typed in is the size of the pictures, and what it cuts off is told', async ({
  launch,
  folder,
}) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const dialog = studio.page.getByRole('dialog')
  await studio.button('Export').click()
  await dialog.getByRole('radio', { name: 'Animated PNG' }).click()
  await dialog.getByRole('checkbox', { name: 'Fit all that is drawn' }).click()
  const frame = { left: -20, bottom: 100, width: 48, height: 32 }
  for (const [side, value] of Object.entries(frame)) await studio.type(`Frame’s ${side}`, value)
  await expect(dialog).toContainText(/cuts? off/)
  await studio.button('Export', dialog).click()
  await expect(studio.toast('Exported')).toBeVisible()
  const out = join(folder, 'export/one-off/apng')
  const sizes = readdirSync(out)
    .map((name) => readFileSync(join(out, name)))
    .map((file) => [file.readUInt32BE(16), file.readUInt32BE(20)])
  expect(sizes).toEqual(Array(5).fill([48, 32]))
})
