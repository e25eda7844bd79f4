import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pngFile, solid } from '../support/art-files'
import { documentData, tween } from '../support/documents'
import { BLUE, readPng, RED } from '../support/pixels'
import { choose, expect, save, savedProject, sinew, test, write } from './fixtures'

function writeHero(folder) {
  const data = documentData({
    images: [
      { id: 'dot', width: 40, height: 40 },
      { id: 'coat', width: 40, height: 40 },
    ],
    bones: [{ id: 'root' }],
    skins: [{ id: 'winter' }],
    slots: [{ id: 'slot', bone: 'root', part: 'art' }],
    parts: [
      { id: 'art', slot: 'slot', image: 'dot' },
      { id: 'worn', name: 'art', slot: 'slot', image: 'coat', skin: 'winter' },
    ],
    animations: [{ id: 'slide', fps: 4, tracks: [tween('root', 'x', 0, 10)] }],
  })
  write(folder, 'sinew.json', JSON.stringify(data))
  write(folder, 'dot.png', pngFile(solid(40, 40, RED)))
  write(folder, 'coat.png', pngFile(solid(40, 40, BLUE)))
}

/** Node and Electron may pack the same pixels differently. */
function contentsOf(folder) {
  const read = (bytes, name) =>
    name.endsWith('.png') ? Buffer.from(readPng(bytes).data).toString('base64') : bytes.toString()
  const names = readdirSync(folder).filter((name) => name[0] !== '.')
  return Object.fromEntries(names.map((name) => [name, read(readFileSync(join(folder, name)), name)]))
}

async function makeTarget(studio, format, out, setUp = async () => undefined) {
  const dialog = studio.page.getByRole('dialog', { name: 'Export' })
  await expect(dialog).toBeHidden()
  await studio.button('Export').click()
  await dialog.getByRole('radio', { name: format, exact: true }).click()
  await studio.button('Make a Target').click()
  await setUp(dialog)
  mkdirSync(out, { recursive: true })
  await studio.answerDialogs(out)
  await studio.button('Choose…').click()
  await expect(dialog).toContainText(out)
  await studio.button('Save and Export').click()
}

test('a Godot target and a sheet target stay current through a resize, a rename, a pull and a one-off GIF', async ({
  launch,
  folder,
  home,
}) => {
  writeHero(folder)
  const studio = await launch(folder)
  const { page } = studio
  const outs = { Godot: join(home, 'game/rig'), 'Sprite sheet': join(home, 'game/sheet') }
  await makeTarget(studio, 'Godot 4', outs.Godot, (dialog) =>
    dialog.getByRole('checkbox', { name: 'Wear winter' }).click(),
  )
  await makeTarget(studio, 'Sprite sheet', outs['Sprite sheet'], () =>
    choose(studio, 'Animations to export', 'Only those ticked'),
  )
  let last = {}
  async function expectCurrent(changes = true) {
    const fresh = {}
    for (const [name, out] of Object.entries(outs)) {
      rmSync(join(home, 'fresh'), { recursive: true, force: true })
      sinew('export', folder, '--target', name, '--out', join(home, 'fresh'))
      fresh[name] = contentsOf(join(home, 'fresh'))
      await expect.poll(() => contentsOf(out)).toEqual(fresh[name])
      await expect(studio.button(`${name}: current`)).toBeVisible()
      expect(JSON.stringify(fresh[name]) !== JSON.stringify(last[name]), name).toBe(changes)
    }
    last = fresh
  }
  await expect(studio.button('Sprite sheet: current')).toBeVisible()
  await expectCurrent()
  expect(last.Godot['a b.tscn']).toMatch(/skins = .*winter/)

  write(folder, 'dot.png', pngFile(solid(56, 40, RED)))
  await expectCurrent()
  write(folder, 'dot.png', pngFile(solid(56, 40, [0, 255, 0, 255])))
  await expectCurrent()

  await studio.button('Animate').click()
  await studio.rows('Animations', 'slide').dblclick()
  await page.keyboard.type('glide')
  await page.keyboard.press('Enter')
  await save(studio)
  await expectCurrent()

  const pulled = savedProject(folder)
  pulled.bones[0].rotation = 30
  write(folder, 'sinew.json', JSON.stringify(pulled))
  await expectCurrent()

  await studio.button('Rig').click()
  await page.getByRole('tab', { name: 'Skins' }).click()
  await page.getByRole('checkbox', { name: 'winter' }).click()
  await studio.button('Export').click()
  await page.getByRole('radio', { name: 'GIF' }).click()
  await studio.button('Export', page.getByRole('dialog')).click()
  await expect(studio.toast('Exported 1 file')).toBeVisible()
  await save(studio)
  await expectCurrent(false)

  rmSync(join(folder, 'dot.png'))
  await expect(studio.button('Godot: failed')).toBeVisible()
  write(folder, 'dot.png', pngFile(solid(40, 40, RED)))
  await expectCurrent()
})

test('an export asks before it replaces the rig that the project was imported from', async ({
  launch,
  folder,
  home,
}) => {
  writeHero(folder)
  const original = write(home, 'game/a b.json', '{ "skeleton": {} }')
  const studio = await launch(folder)
  await makeTarget(studio, 'Spine 4.2 / 4.3', join(home, 'game'))
  const question = studio.page.getByRole('dialog', { name: 'Replace “a b.json”?' })
  await expect(question).toBeVisible()
  await studio.page.keyboard.press('Enter')
  await studio.button('Close').click()
  expect([readdirSync(join(home, 'game')), readFileSync(original, 'utf8')]).toEqual([
    ['a b.json'],
    '{ "skeleton": {} }',
  ])
  await studio.button('1 problem').click()
  await studio.button('Replace').click()
  await expect(studio.button('Spine: current')).toBeVisible()
  expect(savedProject(join(home, 'game'), 'a b.json').skeleton.spine).toMatch(/^4\.3/)
})

test('the first offer for the sample keeps its pages within 4,096 px, and says what they take', async ({
  launch,
  folder,
}) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch(folder)
  await studio.resize(1280, 720)
  const dialog = studio.page.getByRole('dialog')
  await studio.button('Export').click()
  await expect(dialog.getByRole('status')).toContainText(/\d+ pages, about \d+ MB of texture memory/)
  const sides = (await dialog.getByRole('group', { name: 'Preview' }).textContent()).match(/\d+/g).map(Number)
  expect(Math.max(...sides)).toBeLessThanOrEqual(4096)
  await dialog.getByRole('radio', { name: 'Godot 4' }).click()
  await studio.button('Make a Target').click()
  await expect(dialog.getByRole('status')).toContainText('1 page')
  await studio.button('Delete Target').click()
  await expect(dialog.getByRole('radio', { name: 'Target Godot' })).toBeHidden()
  await studio.button('Undo', dialog).click()
  await expect(dialog.getByRole('radio', { name: 'Target Godot' })).toBeChecked()
})
