import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { get } from '../../shared/model/query'
import { Posed } from '../../shared/pose/posed'
import { pngFile, psdFile, solid } from '../support/art-files'
import { expect, save, test, write } from './fixtures'
import { named, openSample, projectIn } from './sample'

const near = ({ x, y }) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) })

test('a reparented target, a flipped leg, locks, and Delete in the Art panel', async ({ launch, folder }) => {
  const { studio, page, select, press, saved } = await openSample(launch, folder)
  const start = projectIn(folder)
  const tipsOf = (project) => start.bones.map(({ id }) => new Posed(project).tip(id))
  await select('arm-right-target')
  await studio.button(/^Parent: /).click()
  await page.getByRole('searchbox', { name: 'Search bones' }).fill('hand-left')
  await press('Enter')
  const held = await saved()
  expect(named(held.bones, 'arm-right-target').parent).toBe(named(held.bones, 'hand-left').id)
  expect(tipsOf(held)).toEqual(tipsOf(start).map(near))
  await select('arm-right')
  await studio.button('Apply earlier').click()
  await expect(studio.toast('“arm-right” must come after “arm-left”')).toBeVisible()

  await select('thigh-left')
  await press('Shift+H')
  const [thigh, rest] = [named(start.bones, 'thigh-left').id, new Posed(start)]
  const knee = { x: 2 * rest.joint(thigh).x - rest.tip(thigh).x, y: rest.tip(thigh).y }
  expect(new Posed(await saved()).tip(thigh)).toEqual(near(knee))

  await select('tail-middle')
  await press('Mod+Shift+L')
  const refusal = studio.toast('“tail-middle” is locked')
  async function expectRefusal(...keys) {
    await press(...keys)
    await refusal.getByRole('button', { name: 'Dismiss' }).click()
    await expect(studio.button('Saved')).toBeVisible()
  }
  await expectRefusal('i')
  await press('s')
  await expect(studio.field('Number of bones')).toBeFocused()
  await expectRefusal('Enter')
  await select('tail-base')
  await expectRefusal('Delete')
  await select('cap')
  await press('Mod+Shift+L', 'Mod+[')
  await expect(studio.toast('“cap” is locked')).toBeVisible()

  await select('satchel')
  await (await studio.scrolledTo('Art', 'strap')).click()
  await press('Delete')
  await expect(studio.toast('Sinew never deletes art files')).toBeVisible()
  await expect(studio.button('Saved')).toBeVisible()
  await studio.button('Remove it from the rig').click()
  const bare = await saved()
  expect([bare.bones.length, named(bare.slots, 'strap'), existsSync(join(folder, 'art/strap.png'))]).toEqual([
    start.bones.length,
    undefined,
    true,
  ])

  await select('satchel')
  await press('Mod+a', 'Delete')
  await expect(studio.toast('What is locked stays')).toBeVisible()
  const { bones, slots } = await saved()
  expect([bones, slots].map((things) => things.map(({ name }) => name).sort())).toEqual([
    ['cap', 'chest', 'head', 'hips', 'neck', 'root', 'tail-base', 'tail-middle', 'tail-tip'],
    ['cap'],
  ])
})

test('a skin from folders for each side, a later image, and art moved to a new skin', async ({ launch, folder }) => {
  const [GREY, RED, BLUE, GREEN] = [
    [120, 120, 120],
    [230, 40, 40],
    [40, 90, 230],
    [40, 200, 60],
  ]
  const paint = (path, colour, scale = 1) =>
    write(folder, path, pngFile(solid(40 * scale, 100 * scale, [...colour, 255])))
  // The third was redrawn at twice its size.
  const pieces = [
    ['leg', 'left/leg.png', -60, 1],
    ['leg 2', 'right/leg.png', 60, 1],
    ['hat', 'Layer 7.png', 0, 2],
  ]
  const project = { format: 1, bones: [{ id: 'root', name: 'root' }], images: [], slots: [], parts: [] }
  for (const [name, path, x, scale] of pieces) {
    paint(path, GREY, scale)
    const [width, height] = [40 * scale, 100 * scale]
    project.images.push({ id: path, path, width, height, opaque: [0, 0, width, height], scale: 1 / scale })
    project.slots.push({ id: name, name, bone: 'root', part: `p ${name}`, anchorX: -x, anchorY: -100 })
    project.parts.push({ id: `p ${name}`, name: 'art', type: 'sprite', slot: name, image: path })
  }
  write(folder, 'sinew.json', JSON.stringify(project))
  paint('winter/left/leg.png', RED)
  paint('winter/right/leg.png', BLUE)
  const studio = await launch(folder)
  const { page } = studio
  const colours = async () => [
    await studio.colourAt([-70, 140]),
    await studio.colourAt([70, 140]),
    await studio.colourAt([15, 145]),
  ]
  await page.getByRole('tab', { name: 'Skins' }).click()
  await studio.button(/^Skin from “winter”/).click()
  await expect.poll(colours).toEqual([RED, BLUE, GREY])
  paint('winter/hat.png', GREEN)
  await studio.button(/^Add to “winter”/).click()
  await expect.poll(colours).toEqual([RED, BLUE, GREEN])
  await expect(studio.rows('Skins')).toHaveCount(1)

  await studio.rows('Outliner', 'hat').click({ button: 'right' })
  await expect(page.getByRole('menuitem', { name: 'Move Selected Art to “winter”' })).toBeVisible()
  await page.getByRole('menuitem', { name: 'Move Selected Art to a New Skin' }).click()
  await page.keyboard.type('party\n')
  await save(studio)
  const { skins, parts, images } = projectIn(folder)
  const worn = parts.filter(({ skin }) => skin === named(skins, 'party').id)
  expect(worn.map(({ image }) => get(images, image).path)).toEqual(['winter/hat.png'])
})

test('making skins of a Photoshop file’s outfits leaves it looking as painted', async ({ launch, folder }) => {
  const layer = (name, left, colour) => ({ name, left, top: 0, bitmap: solid(60, 100, [...colour, 255]) })
  const [BODY, COAT] = [
    [230, 40, 40],
    [40, 90, 230],
  ]
  const children = [layer('body', 0, BODY), { name: '$"Winter"', children: [layer('coat', 40, COAT)] }]
  write(folder, 'hero.psd', psdFile({ width: 100, height: 100, layers: [{ name: 'torso', children }] }))
  const studio = await launch(join(folder, 'hero.psd'))
  await studio.button('Make each outfit a skin').click()
  await studio.page.getByRole('tab', { name: 'Skins' }).click()
  await expect(studio.rows('Skins')).toHaveCount(2)
  const colours = async () => [await studio.colourAt([-40, 85]), await studio.colourAt([40, 85])]
  await expect.poll(colours).toEqual([BODY, COAT])
})
