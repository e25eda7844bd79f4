import { cpSync, existsSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { pngFile, solid } from '../support/art-files'
import { expect, save, savedProject, test, write } from './fixtures'

const closeWindow = (studio) => studio.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close())

async function drawBone(studio) {
  await studio.page.keyboard.press('b')
  await studio.drag([0, 100], [80, 200])
  await expect.poll(() => studio.title()).toMatch(/^• /)
}

test('the page is sandboxed, runs only its own scripts and reaches nothing outside its project', async ({
  launch,
  folder,
  home,
}) => {
  write(home, 'outside.png', pngFile(solid(2, 2, [0, 0, 0, 255])))
  const studio = await launch(folder)
  const { page } = studio
  const preferences = await studio.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined'])

  const refusal = (...args) =>
    page.evaluate(
      (call) =>
        globalThis.sinew.request(...call).then(
          () => 'allowed',
          (error) => error.message,
        ),
      args,
    )
  expect(await refusal('paintArt', '../../outside.png')).toContain('the file is missing')
  expect(await refusal('openDropped', [home])).toContain('refused')
  expect(await refusal('save', home, '{ "format": 1 }')).toContain('is no longer open')
  expect(
    await refusal('save', folder, JSON.stringify({ format: 1, bones: [{ id: 'a', name: 'a', parent: 'a' }] })),
  ).toContain('its own ancestor')

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'globalThis.ran = true' })),
  )
  expect(await page.evaluate(() => globalThis.ran)).toBeUndefined()
  await expect.poll(() => studio.faults).toEqual([expect.stringContaining('Content Security Policy')])
  studio.faults.length = 0
})

test('closing with unsaved work asks, and a save that fails keeps the window open', async ({
  launch,
  folder,
  home,
}) => {
  const studio = await launch(folder)
  await drawBone(studio)
  const dialog = studio.page.getByRole('dialog')
  await closeWindow(studio)
  await studio.button('Cancel', dialog).click()
  await expect(dialog).toBeHidden()

  const away = join(home, 'Documents', 'far away')
  renameSync(folder, away)
  await closeWindow(studio)
  await studio.button('Save', dialog).click()
  await expect(studio.toast(/Not saved.*folder was moved, renamed or deleted/)).toBeVisible()
  renameSync(away, folder)
  expect(savedProject(folder).bones).toHaveLength(1)

  const closed = studio.app.waitForEvent('close')
  await closeWindow(studio)
  // The folder is renamed while the question is open.
  await expect(dialog).toBeVisible()
  renameSync(folder, `${folder} renamed`)
  await studio.button('Save', dialog).click()
  await closed
  expect(savedProject(`${folder} renamed`).bones).toHaveLength(2)
})

test('the sample opens as a playing copy, and New starts an empty project', async ({ launch, home }) => {
  const original = readFileSync('assets/sample/sinew.json')
  const studio = await launch()
  await studio.button(/Open the sample/).click()
  await expect(studio.button('Pause')).toBeVisible()
  await expect(studio.button('Saved')).toBeVisible()
  await studio.rows('Outliner', 'chest').click()
  await studio.type('Rotation', '5 * (2 + 1)')
  await expect(studio.field('Rotation')).toHaveValue('15')
  await save(studio)
  expect(readFileSync('assets/sample/sinew.json')).toEqual(original)
  expect(readFileSync(join(home, 'Documents/Sinew/Fox courier/sinew.json'))).not.toEqual(original)

  await studio.answerDialogs(join(home, 'knight'))
  await studio.menu('new')
  await expect.poll(() => studio.title()).toBe('knight — Sinew')
  expect(existsSync(join(home, 'knight/sinew.json'))).toBe(true)
  await studio.page.keyboard.press('ControlOrMeta+w')
  await expect(studio.page.getByRole('region', { name: 'Recent projects' }).getByRole('button')).toHaveText([
    /knight/,
    /Fox courier/,
  ])
})

test('a damaged project is named with its cause, and left as it is', async ({ launch, folder }) => {
  const text = readFileSync('assets/sample/sinew.json', 'utf8').slice(0, 900)
  write(folder, 'sinew.json', text)
  const studio = await launch(folder)
  await expect(studio.toast(/sinew\.json: the file is cut short/)).toBeVisible()
  expect(readFileSync(join(folder, 'sinew.json'), 'utf8')).toBe(text)
})

test('keys typed into a name change only the name, and the menu undoes it', async ({ launch, folder }) => {
  const studio = await launch(folder)
  const { keyboard } = studio.page
  await drawBone(studio)
  await keyboard.press('F2')
  await keyboard.type('big v1x')
  for (const key of ['ArrowLeft', 'Delete', 'Enter']) await keyboard.press(key)
  await expect(studio.rows('Outliner', 'big v1')).toBeVisible()
  await expect(studio.button('Bone')).toHaveAttribute('aria-pressed', 'true')
  await expect
    .poll(() => studio.app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('undo').label))
    .toBe('Undo Rename')
  await studio.menu('undo')
  await expect(studio.rows('Outliner', 'bone')).toBeVisible()
})

test('lists reparent and reorder by drag', async ({ launch, folder }) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const { page } = studio
  await studio.drag(studio.rows('Outliner', 'strap'), studio.rows('Outliner', 'neck'))
  await page.getByRole('tab', { name: 'Draw order' }).click()
  const [front, second, third] = savedProject(folder).slots.toReversed()
  await studio.drag(studio.rows('Draw order', front.name), studio.rows('Draw order', second.name))
  await save(studio)
  const { slots, bones } = savedProject(folder)
  expect(slots.slice(-3).map(({ id }) => id)).toEqual([third.id, front.id, second.id])
  expect(slots.find(({ name }) => name === 'strap').bone).toBe(bones.find(({ name }) => name === 'neck').id)
})

test('nothing clips at 1280×720, and every button has a name', async ({ launch, folder }) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  await studio.resize(1280, 720)
  for (const mode of ['Rig', 'Animate']) {
    await studio.button(mode).click()
    for (const row of ['eyes', 'shin-left']) {
      await (await studio.scrolledTo('Outliner', row)).click()
      const overflowing = await studio.page
        .locator('body, header, footer, .panel-bar, aside section, .segments')
        .evaluateAll((all) =>
          all.filter((element) => element.scrollWidth > element.clientWidth).map((element) => element.textContent),
        )
      expect(overflowing).toEqual([])
      await expect(studio.page.getByRole('button', { name: /^$/ })).toHaveCount(0)
    }
  }
})

test('an Undo too many leaves text fields alone, so that Redo still works', async ({ launch, folder }) => {
  const studio = await launch(folder)
  const search = studio.page.getByRole('searchbox', { name: 'Search art' })
  await search.pressSequentially('arm')
  await studio.click([200, 400])
  await drawBone(studio)
  for (const key of ['z', 'z', 'z', 'Shift+z']) await studio.page.keyboard.press(`ControlOrMeta+${key}`)
  await expect(studio.rows('Outliner', 'bone')).toBeVisible()
  await expect(search).toHaveValue('arm')
})

test('an export can be cancelled, which leaves nothing, and run again to a chosen folder', async ({
  launch,
  folder,
  home,
}) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  const dialog = studio.page.getByRole('dialog')
  await studio.button('Export').click()
  await dialog.getByRole('radio', { name: 'PNG frames' }).click()
  await studio.type('Scale', 400)
  await studio.button('Export', dialog).click()
  await expect(dialog.getByRole('progressbar')).toBeVisible()
  await studio.button('Cancel', dialog).click()
  await expect(dialog.getByRole('progressbar')).toBeHidden()
  expect(existsSync(join(folder, 'export'))).toBe(false)

  for (const name of ['idle', 'wave', 'run', 'jump']) await dialog.getByRole('checkbox', { name }).click()
  await studio.type('Scale', 25)
  await studio.answerDialogs(join(home, 'game'))
  await studio.button('Choose…').click()
  await expect(dialog).toContainText(join(home, 'game'))
  await studio.button('Export', dialog).click()
  await expect(studio.toast('Exported 30 files')).toBeVisible()
  expect(readdirSync(join(home, 'game')).sort().at(-1)).toBe('walk_0029.png')
})
