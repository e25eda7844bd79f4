import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { RICH_RIG, spineFiles } from '../support/spine-files'
import { expect, savedProject, test, write } from './fixtures'

function writeRig(folder, json) {
  return Object.entries(spineFiles(JSON.stringify(json))).map(([name, content]) => write(folder, name, content))
}

test('a rig is imported from the menu into a folder of choice, plays, and tells what was left out', async ({
  launch,
  home,
  folder,
}) => {
  const [file] = writeRig(join(home, 'spine'), { ...RICH_RIG, events: { step: { audio: 'step.ogg' } } })
  const studio = await launch()
  await studio.answerDialogs(file)
  await studio.menu('importRig')
  await expect(studio.page.getByRole('dialog', { name: 'Import “hero.json”' })).toBeVisible()

  const taken = join(home, 'taken')
  write(taken, 'sinew.json', 'mine')
  await studio.answerDialogs(taken)
  await studio.button('Choose…').click()
  await expect(studio.page.getByRole('dialog')).toContainText(taken)
  await studio.button('Import').click()
  await expect(studio.page.getByRole('alert')).toContainText('there is a project there already')

  await studio.answerDialogs(folder)
  await studio.button('Choose…').click()
  await expect(studio.page.getByRole('dialog')).toContainText(folder)
  await studio.button('Import').click()
  await expect(studio.page.getByRole('region', { name: 'Report' })).toContainText(
    /Left out\s*Sinew plays no audio.*step/,
  )
  await studio.button('Done').click()
  await expect(studio.rows('Outliner', 'upper')).toBeVisible()
  await expect(studio.field('Frame')).toHaveValue('30')
  // What was left out stays in the problems list until it is answered.
  await studio.button('1 question').click()
  const problems = studio.page.getByRole('dialog', { name: 'Problems' })
  await expect(problems).toContainText('Sinew plays no audio')
  await studio.button('OK', problems).click()
  await expect(studio.button('No problems')).toBeVisible()
  expect(savedProject(folder).constraints.map(({ type }) => type)).toEqual(['ik', 'follow'])
})

test('a whole export that is dropped on the window is imported, and a binary one says what to do', async ({
  launch,
  home,
}) => {
  const studio = await launch()
  const target = studio.page.getByRole('heading', { name: 'Sinew' })
  await studio.dropFiles([write(home, 'hero.skel', 'binary')], target)
  await expect(studio.toast('export it as JSON')).toBeVisible()
  expect(existsSync(join(home, 'Documents/Sinew'))).toBe(false)

  await studio.dropFiles(writeRig(join(home, 'spine'), RICH_RIG).reverse(), target)
  await studio.button('Import').click()
  await expect(studio.rows('Outliner', 'upper')).toBeVisible()
  expect(savedProject(join(home, 'Documents/Sinew/hero')).animations).toMatchObject([{ name: 'wave' }])
})
