import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pngFile, solid } from '../support/art-files'
import { choose, expect, poseOf, save, savedProject, test, write } from './fixtures'

const COLOURS = { left: [230, 40, 40], right: [40, 200, 60] }
const STAGE = [0x1f, 0x20, 0x23]

/** Two legs hang from (0, 300) to (0, 100), the right one in front. A tail of two bones points left from there. */
async function openLegs(launch, folder, animations = []) {
  const sides = Object.keys(COLOURS)
  for (const side of sides) write(folder, `${side}.png`, pngFile(solid(200, 40, [...COLOURS[side], 255])))
  const named = (things) => things.map((thing) => ({ name: thing.id, ...thing }))
  const project = {
    format: 1,
    images: sides.map((side) => ({
      id: `${side} image`,
      path: `${side}.png`,
      width: 200,
      height: 40,
      opaque: [0, 0, 200, 40],
    })),
    bones: named([
      { id: 'root' },
      ...sides.map((side) => ({ id: `${side} leg`, parent: 'root', y: 300, rotation: -90, length: 200 })),
      { id: 'tail', parent: 'root', x: -60, y: 340, rotation: 180, length: 60 },
      { id: 'tail tip', parent: 'tail', x: 60, length: 60 },
    ]),
    slots: named(sides.map((side) => ({ id: side, bone: `${side} leg`, part: `${side} part` }))),
    parts: named(
      sides.map((side) => ({ id: `${side} part`, type: 'sprite', slot: side, image: `${side} image`, x: 100 })),
    ),
    animations: named(animations.map((animation) => ({ duration: 1, ...animation }))),
  }
  write(folder, 'sinew.json', JSON.stringify(project))
  const studio = await launch(folder)
  await expect(studio.page.getByText('Reading the art')).toBeHidden()
  await studio.button('Animate').click()
  return studio
}

const swing = (target, ...keys) => ({
  target,
  property: 'rotation',
  keys: keys.map(([frame, value]) => ({ time: frame / 30, value })),
})

function keysOn(folder, target, property = 'rotation') {
  const track = savedProject(folder).animations[0].tracks.find(
    (one) => one.target === target && one.property === property,
  )
  return track.keys.map(({ time, value }) => [Math.round(time * 30), value])
}

const select = async (studio, name) => (await studio.scrolledTo('Outliner', name)).click()

test('a walk from nothing: a pose, its mirror, a closed loop, smooth curves, an event, a marker and overlap', async ({
  launch,
  folder,
}) => {
  const studio = await openLegs(launch, folder)
  const { page } = studio
  for (const [bone, rotation] of [
    ['left leg', -60],
    ['right leg', -110],
    ['tail tip', 20],
  ]) {
    await select(studio, bone)
    await studio.type('Rotation', rotation)
  }
  await page.keyboard.press('Escape')
  await studio.button('Copy Pose').click()
  await studio.drag({ frame: 3 }, { frame: 15 })
  await studio.button('Paste Mirrored: Swap Limbs').click()
  await studio.button('Close the Loop: End as It Starts').click()
  await page.keyboard.press('ControlOrMeta+a')
  await studio.button('Smooth').click()

  await studio.button('Add Event').click()
  await page.keyboard.type('footstep\n')
  await page.getByRole('textbox', { name: 'Event value' }).fill('left')
  await page.keyboard.press('Enter')
  await page.keyboard.press('m')
  await page.keyboard.type('contact\n')
  await select(studio, 'tail')
  await page.keyboard.press('s')
  await studio.button('More').click()
  await save(studio)

  expect([keysOn(folder, 'left leg'), keysOn(folder, 'right leg')]).toEqual([
    [
      [0, 30],
      [15, -20],
      [30, 30],
    ],
    [
      [0, -20],
      [15, 30],
      [30, -20],
    ],
  ])
  expect(keysOn(folder, 'footstep', 'event')).toEqual([[15, 'left']])
  expect(savedProject(folder).animations[0]).toMatchObject({
    markers: [{ time: 0.5, name: 'contact' }],
    delays: [{ bone: 'tail tip', time: 0.1 }],
  })
  // A quarter of the way from 30° to -20°, a curve that is flat at both ends has made 5/32 of the change.
  const [a, b] = poseOf(folder, '--animation', 'animation', '--time', '0.125').bones['left leg']
  expect((Math.atan2(b, a) * 180) / Math.PI).toBeCloseTo(-60 - (50 * 5) / 32, 2)
})

test('keys are boxed, dragged, scaled, copied and deleted in the dope sheet, and shaped in the graph', async ({
  launch,
  folder,
}) => {
  const tracks = [swing('left leg', [0, 0], [10, 40], [20, 10]), swing('right leg', [10, -30])]
  const studio = await openLegs(launch, folder, [{ id: 'walk', tracks }])
  const { page } = studio
  const [left, right] = ['left leg', 'right leg'].map((row) => (frame) => ({ frame, row }))
  await studio.drag(left(10), left(14), { release: false })
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(studio.button('Saved')).toBeVisible()
  await studio.drag(left(7), right(23))
  await expect(page.getByRole('heading', { name: /^3 keys/ })).toBeVisible()
  await studio.drag(right(10), right(8))
  await studio.drag(...[18, 24].map((frame) => ({ frame, row: 'All keys', right: 13 })))
  await studio.click(right(8))
  await page.keyboard.down('Alt')
  await studio.drag(right(8), right(28))
  await page.keyboard.up('Alt')
  await studio.click(right(8), { button: 'right' })
  await page.getByRole('menuitem', { name: 'Delete Keys' }).click()
  await page.mouse.dblclick(...(await studio.pointOf(left(4))))
  await save(studio)
  expect([keysOn(folder, 'left leg'), keysOn(folder, 'right leg')]).toEqual([
    [
      [0, 0],
      [4, expect.closeTo(20, 3)],
      [8, 40],
      [24, 10],
    ],
    [[28, -30]],
  ])

  await page.getByRole('tab', { name: 'Graph' }).click()
  await studio.drag({ frame: 24, height: -80 }, { frame: 20, height: -60 })
  await expect(studio.field('Key frame')).toHaveValue('20')
  await expect(studio.field('Key value')).toHaveValue(/^-(59\.[5-9]|60)/)
  await studio.type('Key value', -62)
  // The straight segment before it has its handle a third of the way back.
  await studio.drag({ frame: 16, height: -58 }, { frame: 14, height: -74 })
  await save(studio)
  const [, , , lift] = savedProject(folder).animations[0].tracks[0].keys[2].curve
  expect(Math.abs(lift + 12)).toBeLessThan(0.5)
  await page.getByRole('tab', { name: 'History' }).click()
  await expect(studio.rows('History')).toHaveCount(9)
})

test('with auto-key off a pose is marked and not saved until it is keyed; the draw order is keyed from its list', async ({
  launch,
  folder,
}) => {
  const studio = await openLegs(launch, folder, [{ id: 'kick' }])
  const { page } = studio
  const keyButton = studio.button('Key rotation')
  await studio.button('Auto-key').click()
  await studio.type('Frame', 10)
  await select(studio, 'right leg')
  await studio.type('Rotation', -80)
  await expect(keyButton).toHaveAttribute('aria-pressed', 'mixed')
  await expect(page.getByText('Not keyed', { exact: true })).toBeVisible()
  await expect(studio.button('Saved')).toBeVisible()
  await keyButton.click()
  await expect(keyButton).toHaveAttribute('aria-pressed', 'true')

  await page.keyboard.press('Shift+k')
  await page.keyboard.press('Escape')
  await page.getByRole('tab', { name: 'Draw order' }).click()
  await expect.poll(() => studio.colourAt([15, 270])).toEqual(COLOURS.right)
  await studio.drag(studio.rows('Draw order', 'right'), studio.rows('Draw order', 'left'))
  await expect.poll(() => studio.colourAt([15, 270])).toEqual(COLOURS.left)
  await studio.button('Previous Frame').click()
  await expect.poll(() => studio.colourAt([15, 270])).toEqual(COLOURS.right)
  await save(studio)
  expect([keysOn(folder, 'right leg'), savedProject(folder).bones[2].rotation]).toEqual([
    [
      [0, 0],
      [10, 10],
    ],
    -90,
  ])
  expect(poseOf(folder, '--animation', 'kick', '--time', '0.5').parts.map(({ slot }) => slot)).toEqual([
    'right',
    'left',
  ])
})

test('onion skins show the poses before and after; the preview layers animations; a GIF is exported', async ({
  launch,
  folder,
}) => {
  const sweep = { id: 'sweep', loop: false, tracks: [swing('right leg', [0, -60], [15, 0], [30, 60])] }
  const lift = {
    id: 'lift',
    tracks: [swing('left leg', [0, 90]), { target: 'beep', property: 'event', keys: [{ time: 0.1, value: 3 }] }],
  }
  const studio = await openLegs(launch, folder, [sweep, lift])
  const { page } = studio
  await studio.button('Next Key').click()
  await studio.button('Onion skins').click()
  await studio.button('Onion skin options').click()
  await studio.button('Keys').click()
  await page.keyboard.press('Escape')
  await page.keyboard.press('-')
  const leans = async (point) => {
    const [red, , blue] = await studio.colourAt(point)
    return Math.abs(red - blue) < 20 ? 'neither' : red > blue ? 'red' : 'blue'
  }
  await expect
    .poll(async () => [await leans([-130, 225]), await leans([130, 225]), await leans([150, 300])])
    .toEqual(['red', 'blue', 'neither'])

  await page.getByRole('tab', { name: 'Preview' }).click()
  await choose(studio, 'To', 'sweep')
  await choose(studio, 'Layer', 'lift')
  await expect.poll(() => studio.colourAt([150, 305])).toEqual(COLOURS.left)
  await expect(page.getByRole('region', { name: 'Events' })).toContainText('beep')
  await studio.type('Weight', 0)
  await expect.poll(() => studio.colourAt([150, 305])).toEqual(STAGE)

  await studio.button('Export').click()
  await page.getByRole('radio', { name: 'GIF' }).click()
  await page.getByRole('checkbox', { name: 'Transparent' }).click()
  await studio.button('Export', page.getByRole('dialog')).click()
  await expect(studio.toast('Exported 2 files')).toBeVisible()
  expect(readFileSync(join(folder, 'export/one-off/gif/sweep.gif'), 'latin1')).toMatch(/^GIF89a/)
})
