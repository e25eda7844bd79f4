import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readJournal } from '../../main/project/journal'
import { pngFile, solid } from '../support/art-files'
import { documentData } from '../support/documents'
import { RED } from '../support/pixels'
import { expect, save, savedProject, sinew, test, write } from './fixtures'

const fileWith = (x) =>
  JSON.stringify(
    documentData({
      images: [{ id: 'dot', width: 80, height: 80 }],
      bones: [{ id: 'root', x }],
      slots: [{ id: 'slot', bone: 'root', part: 'art' }],
      parts: [{ id: 'art', slot: 'slot', image: 'dot' }],
    }),
  )

async function openDot(launch, folder, ...flags) {
  if (!existsSync(join(folder, 'sinew.json'))) write(folder, 'sinew.json', fileWith(0))
  write(folder, 'dot.png', pngFile(solid(80, 80, RED)))
  const studio = await launch(...flags, folder)
  await studio.rows('Outliner', 'root').click()
  return studio
}

const moveTo = (studio, x) => studio.type('Position X', x)
const expectAt = (studio, x) => expect(studio.field('Position X')).toHaveValue(String(x))

test('work that the window had when it crashed is offered back', async ({ launch, folder }) => {
  const studio = await openDot(launch, folder)
  await moveTo(studio, 7)
  await expect.poll(async () => (await readJournal(folder))?.project.bones[0].x).toBe(7)
  // Playwright cannot drive a page that has crashed, so the main process does.
  const inPage = (script) =>
    studio.app.evaluate(({ webContents }, code) => webContents.getAllWebContents()[0].executeJavaScript(code), script)
  await studio.app.evaluate(async ({ dialog, webContents }) => {
    dialog.showMessageBoxSync = () => 0
    const [contents] = webContents.getAllWebContents()
    await new Promise((loaded) => contents.once('did-finish-load', loaded).forcefullyCrashRenderer())
  })
  await expect
    .poll(() => inPage(`document.querySelector('[role=dialog] h2')?.textContent`))
    .toBe('Restore your unsaved work?')
  await inPage(`document.querySelector('[role=dialog] .primary').click()`)
  await expect.poll(() => studio.title()).toContain('•')
  await studio.menu('save')
  await expect.poll(() => savedProject(folder).bones[0].x).toBe(7)
})

test('work that is given up is not offered again, and an earlier save is restored from the File menu', async ({
  launch,
  folder,
}) => {
  const studio = await openDot(launch, folder)
  for (const x of [1, 2]) {
    await moveTo(studio, x)
    await save(studio)
  }
  await studio.menu('backups')
  await expect(studio.button(/The last save/)).toBeVisible()
  await studio.page.getByRole('dialog').getByRole('button').nth(1).click()
  await expectAt(studio, 1)
  await expect.poll(() => readJournal(folder)).not.toBeNull()
  await studio.menu('closeProject')
  await studio.button('Don’t save').click()
  await expect(studio.button(/Open the sample/)).toBeVisible()
  expect([await readJournal(folder), savedProject(folder).bones[0].x]).toEqual([null, 2])
})

test('a save that fails says why, and Save As takes the work and its art elsewhere', async ({
  launch,
  folder,
  home,
}) => {
  const studio = await openDot(launch, folder)
  await moveTo(studio, 5)
  rmSync(join(folder, 'sinew.json'))
  write(folder, 'sinew.json/in the way', '')
  await studio.page.keyboard.press('ControlOrMeta+s')
  await expect(studio.toast(/Not saved; your work is still here.*it is a folder/)).toBeVisible()
  await studio.answerDialogs(join(home, 'rescued'))
  await studio.button('Save As…').click()
  await expect.poll(() => studio.title()).toBe('rescued — Sinew')
  expect([savedProject(join(home, 'rescued')).bones[0].x, existsSync(join(home, 'rescued/dot.png'))]).toEqual([5, true])
})

test('when the file changes on disk a clean project reloads, and an edited one asks', async ({ launch, folder }) => {
  const studio = await openDot(launch, folder)
  write(folder, 'sinew.json', fileWith(10))
  await expectAt(studio, 10)
  await expect(studio.button('Saved')).toBeVisible()

  await moveTo(studio, 11)
  write(folder, 'sinew.json', fileWith(20))
  await studio.button('Load the file').click()
  await expectAt(studio, 20)
  await studio.page.keyboard.press('ControlOrMeta+z')
  await expectAt(studio, 11)

  write(folder, 'sinew.json', fileWith(30))
  await studio.button('Keep mine').click()
  await save(studio)
  await expect(studio.toast('Another program had changed the project')).toBeVisible()
  expect(
    [savedProject(folder), savedProject(folder, 'sinew (changed outside).json')].map(({ bones }) => bones[0].x),
  ).toEqual([11, 30])
})

test('after a crash and a pull, restoring says so and the save keeps the pulled file', async ({ launch, folder }) => {
  const first = await openDot(launch, folder)
  await moveTo(first, 7)
  await expect.poll(async () => (await readJournal(folder))?.project.bones[0].x).toBe(7)
  await first.quit()
  write(folder, 'sinew.json', fileWith(30))
  const studio = await launch(folder)
  await expect(studio.page.getByRole('dialog')).toContainText('has changed since')
  await studio.button('Restore').click()
  await expect(studio.button('Unsaved changes')).toBeVisible()
  await save(studio)
  expect(['sinew.json', 'sinew (changed outside).json'].map((it) => savedProject(folder, it).bones[0].x)).toEqual([
    7, 30,
  ])
})

test('Saved is shown only while the file holds what is on screen, and a deleted file’s backup is offered', async ({
  launch,
  folder,
}) => {
  const studio = await openDot(launch, folder)
  write(folder, 'dot.png', pngFile(solid(160, 160, RED)))
  await expect(studio.toast('keeps its size on stage')).toBeVisible()
  write(folder, 'sinew.json', fileWith(10))
  await expectAt(studio, 10)
  await expect(studio.button('Saved')).toBeVisible()

  await moveTo(studio, 11)
  write(folder, 'sinew.json', fileWith(20))
  await studio.button('Keep mine').click()
  await studio.menu('undo')
  await expectAt(studio, 10)
  await expect(studio.button('Unsaved changes')).toBeVisible()
  await save(studio)

  rmSync(join(folder, 'sinew.json'))
  await expect(studio.button('Unsaved changes')).toBeVisible()
  await studio.menu('closeProject')
  await studio.button('Don’t save').click()
  await studio.answerDialogs(folder)
  await studio.button(/Open Folder/).click()
  await studio.button('Open the backup').click()
  await studio.rows('Outliner', 'root').click()
  await expectAt(studio, 10)
})

test('a renamed folder is followed with its unsaved work; Save As keeps the mode, and rescues the art of a deleted one', async ({
  launch,
  folder,
  home,
}) => {
  const studio = await openDot(launch, folder)
  await moveTo(studio, 5)
  const renamed = join(dirname(folder), 'hero')
  renameSync(folder, renamed)
  await expect.poll(() => studio.title()).toBe('• hero — Sinew')
  await expectAt(studio, 5)
  await save(studio)
  expect(savedProject(renamed).bones[0].x).toBe(5)
  await studio.menu('undo')
  await expectAt(studio, 0)

  await studio.answerDialogs(join(renamed, 'copy'))
  await studio.menu('saveAs')
  await expect(studio.toast('it is inside this project')).toBeVisible()

  await studio.button('Animate').click()
  renameSync(renamed, join(home, 'Documents', 'far away'))
  await studio.answerDialogs(join(home, 'rescued'))
  await studio.button('Save As…', studio.toast('was moved or deleted')).click()
  await expect.poll(() => studio.title()).toBe('rescued — Sinew')
  await expect(studio.button('Animate')).toHaveAttribute('aria-pressed', 'true')
  await expect.poll(() => studio.colourAt([-20, -15])).toEqual([255, 0, 0])
  expect(savedProject(join(home, 'rescued')).images[0].path).toBe('rescued art/dot.png')
})

test('Open Folder on a Spine export offers to import it, and dialogs start where the last one ended', async ({
  launch,
  folder,
  home,
}) => {
  write(folder, 'sinew.json', fileWith(0))
  write(folder, 'dot.png', pngFile(solid(80, 80, RED)))
  const out = join(home, 'game', 'hero')
  sinew('export', folder, '--format', 'spine', '--out', out)
  const studio = await launch()
  await studio.answerDialogs(out)
  await studio.button(/Open Folder/).click()
  await expect(studio.page.getByRole('dialog')).toContainText('This Spine rig becomes a new project')
  await studio.button('Import').click()
  await expect(studio.rows('Outliner', 'root')).toBeVisible()
  expect(existsSync(join(out, 'sinew.json'))).toBe(false)

  await studio.app.evaluate(({ dialog }) => {
    dialog.showOpenDialog = async (_, { defaultPath }) => ((globalThis.startedIn = defaultPath), { canceled: true })
  })
  await studio.menu('open')
  await expect.poll(() => studio.app.evaluate(() => globalThis.startedIn)).toBe(join(home, 'game'))
})

test('a damaged project names the place and offers its newest backup; a newer one is only refused', async ({
  launch,
  folder,
}) => {
  const first = await openDot(launch, folder)
  await moveTo(first, 3)
  await save(first)
  await first.menu('closeProject')
  const reopen = () => first.page.getByRole('region', { name: 'Recent projects' }).getByRole('button').click()
  write(folder, 'sinew.json', '{ "format": 3 }')
  await reopen()
  await expect(first.toast(/sinew.json.*newer/)).toBeVisible()

  const conflict = '{\n<<<<<<< HEAD\n"format": 1\n=======\n>>>>>>> theirs\n'
  write(folder, 'sinew.json', conflict)
  await reopen()
  await expect(first.page.getByRole('dialog')).toContainText(/sinew.json.*line 2/)
  await first.button('Open the backup').click()
  await expect(first.button('Unsaved changes')).toBeVisible()
  expect(readFileSync(join(folder, 'sinew.json'), 'utf8')).toBe(conflict)
  await save(first)
  expect(savedProject(folder).bones[0].x).toBe(3)
  expect(readdirSync(folder)).toContain('sinew (changed outside).json')
})

test('opening a project twice brings its window to the front, and the second studio ends', async ({
  launch,
  folder,
  home,
}) => {
  const studio = await openDot(launch, folder)
  await studio.app.evaluate(
    ({ BrowserWindow }) => void (BrowserWindow.getAllWindows()[0].focus = () => (globalThis.wasFocused = true)),
  )
  const { executable, args } = JSON.parse(process.env.SINEW_STUDIO)
  const second = spawn(executable, [`--user-data-dir=${join(home, 'profile')}`, ...args, folder], { stdio: 'ignore' })
  expect(await once(second, 'exit')).toEqual([0, null])
  expect(await studio.app.evaluate(() => globalThis.wasFocused)).toBe(true)
})

test('a lost WebGL context comes back with the art', async ({ launch, folder }) => {
  const studio = await openDot(launch, folder)
  await studio.stage
    .locator('canvas')
    .first()
    .evaluate((canvas) => (window.loss = canvas.getContext('webgl2').getExtension('WEBGL_lose_context')).loseContext())
  await expect(studio.page.getByRole('alert')).toContainText('graphics driver')
  await studio.page.evaluate(() => window.loss.restoreContext())
  await expect.poll(() => studio.colourAt([-30, -30])).toEqual([255, 0, 0])
})

test('without WebGL the window says so, and still saves', async ({ launch, folder }) => {
  const studio = await openDot(launch, folder, '--disable-gpu', '--disable-software-rasterizer')
  await expect(studio.page.getByRole('alert')).toContainText('WebGL 2')
  await moveTo(studio, 4)
  await save(studio)
  expect(savedProject(folder).bones[0].x).toBe(4)
})
