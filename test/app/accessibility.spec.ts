import { cpSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { RICH_RIG, spineFiles } from '../support/spine-files'
import { expect, save, test, write } from './fixtures'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

test('axe finds nothing serious in either mode, in any panel or in any dialog', async ({ launch, folder, home }) => {
  cpSync('assets/sample', folder, { recursive: true })
  const studio = await launch()
  const { page } = studio
  const { keyboard } = page
  const found = []
  await page.evaluate(AXE)

  async function check(place) {
    await page.evaluate(() =>
      Promise.all(
        document
          .getAnimations()
          .filter(({ effect }) => effect.getTiming().duration < 1000)
          .map(({ finished }) => finished.catch(() => undefined)),
      ),
    )
    const { violations } = await page.evaluate(() =>
      window.axe.run(document.querySelector('[role=dialog]') ?? document, { resultTypes: ['violations'] }),
    )
    for (const { id, nodes } of violations.filter(({ impact }) => ['serious', 'critical'].includes(impact)))
      found.push(`${place}: ${id}: ${nodes[0].html.slice(0, 140)} ${nodes[0].failureSummary.slice(0, 260)}`)
  }
  async function checkDialog(place, open, ready = page.getByRole('dialog')) {
    await open()
    await ready.waitFor()
    await check(place)
    await keyboard.press('Escape')
    await expect(page.getByRole('dialog')).toBeHidden()
  }
  const command = (id) => () => studio.menu(id)

  await check('welcome')
  const [rig] = Object.entries(spineFiles(JSON.stringify({ ...RICH_RIG, events: { step: { audio: 'a.ogg' } } }))).map(
    ([name, content]) => write(join(home, 'spine'), name, content),
  )
  await studio.answerDialogs(rig)
  await checkDialog('import', command('importRig'))
  await studio.menu('importRig')
  await checkDialog('report', () => studio.button('Import').click(), studio.button('Done'))

  await studio.answerDialogs(folder)
  await studio.menu('open')
  await studio.rows('Outliner', 'hips').first().click()
  await studio.menu('checklist')
  await check('a bone')
  await checkDialog('split', () =>
    studio
      .rows('Outliner', 'chest')
      .click()
      .then(() => keyboard.press('s')),
  )
  await studio.rows('Outliner', 'torso').click()
  for (const tab of ['Draw order', 'Skins']) await page.getByRole('tab', { name: tab }).click()
  await check('a slot')
  await keyboard.press('Shift+W')
  await keyboard.press('w')
  await check('weights')
  await keyboard.press('q')
  await page.getByRole('tab', { name: 'History' }).click()
  await check('mesh')
  await checkDialog('unsaved', command('closeProject'))
  await save(studio)
  for (const id of ['palette', 'shortcuts']) await checkDialog(id, command(id))
  await checkDialog('backups', command('backups'), studio.button(/The last save/))
  await checkDialog('export', command('export'), page.locator('[aria-label=Preview][aria-busy=false]'))

  await studio.button('Done').click()
  await studio.button('Animate').click()
  await keyboard.press('ControlOrMeta+a')
  for (const tab of ['Dope sheet', 'Graph', 'Preview']) {
    await page.getByRole('tab', { name: tab }).or(studio.button(tab)).click()
    await check(tab)
  }
  expect(found).toEqual([])
})

test('the whole toolbar fits the smallest window', async ({ launch }) => {
  const studio = await launch()
  await studio.resize(960, 600)
  await studio.button(/Open the sample/).click()
  for (const mode of ['Rig', 'Animate']) {
    await studio.button(mode).click()
    await expect(studio.button('Export')).toBeInViewport({ ratio: 1 })
  }
})
