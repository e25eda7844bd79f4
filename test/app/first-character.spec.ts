/** The tutorial, step by step. With `SINEW_PICTURES` set to a folder, it retakes the manual's screenshots. */
import { cpSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, poseOf, save, test } from './fixtures'

async function picture(studio, name) {
  if (!process.env.SINEW_PICTURES) return
  const passing = studio.page.locator('.toast, .tooltip')
  await passing.evaluateAll((all) => all.forEach(({ style }) => (style.visibility = 'hidden')))
  await studio.drawn()
  await studio.page.screenshot({ path: join(process.env.SINEW_PICTURES, `${name}.png`) })
}

test('a newcomer gets from the welcome screen to a kicking leg, and the checklist ticks itself off', async ({
  launch,
  home,
}) => {
  const folder = join(home, 'My leg')
  mkdirSync(folder)
  for (const name of ['thigh', 'shin', 'foot'])
    cpSync(`assets/sample/art/${name}-left.png`, join(folder, `${name}.png`))
  const studio = await launch()
  const { page } = studio
  const checklist = page.getByRole('region', { name: 'Getting started' })
  const expectNext = (name) => expect(checklist.locator('[aria-current]')).toContainText(name)
  await studio.resize(1280, 720)
  await studio.answerDialogs(folder)
  await studio.button(/Open Folder/).click()

  await expectNext('Place art')
  for (const [name, place] of Object.entries({ foot: [12, 22], shin: [0, 66], thigh: [0, 124] }))
    await studio.drag(studio.rows('Art', name), place)
  await page.keyboard.press('Escape')
  await page.keyboard.press('f')
  await expectNext('Draw bones')
  await picture(studio, 'first-art')

  await page.keyboard.press('b')
  await studio.drag([-2, 148], [4, 95])
  await studio.drag([4, 95], [-2, 38])
  await studio.drag([-2, 38], [36, 8])
  await page.keyboard.press('v')
  await expectNext('Add IK')
  await studio.rows('Outliner', 'shin').first().click()
  await page.keyboard.press('i')
  await expectNext('Pose it')
  await picture(studio, 'first-bones')

  await studio.button('Animate').click()
  await page.keyboard.press('f')
  await studio.click({ frame: 15 })
  await studio.drag([-2, 38], [50, 80])
  await studio.menu('closeLoop')
  await expectNext('Play it')
  await picture(studio, 'first-keys')
  await page.keyboard.press('Space')
  await expect(checklist).toContainText('5 of 5')
  await studio.button('Hide the checklist').click()
  await expect(checklist).toBeHidden()

  await save(studio)
  const ankleAt = (time) => poseOf(folder, '--animation', 'animation', '--time', time).bones.foot.slice(4)
  expect(['0.5', '1'].map(ankleAt)).toEqual(
    [
      [50, 80],
      [-2, 38],
    ].map((place) => place.map((value) => expect.closeTo(value, -0.8))),
  )
})

test('the sample opens playing, and its export can be seen before it is written', async ({ launch }) => {
  const studio = await launch()
  const { page } = studio
  await studio.resize(1440, 860)
  await studio.button(/Open the sample/).click()
  await studio.rows('Animations', 'run').click()
  await studio.button('Pause').click()
  await studio.click({ frame: 4 })
  await page.locator('[data-view][aria-busy=false]').waitFor()
  await studio.rows('Outliner', 'chest').click()
  await picture(studio, 'studio')
  await studio.button('Export').click()
  await page.getByRole('radio', { name: 'Godot 4' }).click()
  await expect(page.getByRole('region', { name: 'Report' })).toContainText('scarf')
  await picture(studio, 'export')
})
