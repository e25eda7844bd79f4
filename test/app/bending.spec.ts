import { pngFile, solid } from '../support/art-files'
import { expect, poseOf, save, savedProject, test, write } from './fixtures'

const RED = [230, 40, 40, 255]
const PAINT = RED.slice(0, 3)

/** A 260×120 canvas whose paint is a band this many pixels high, from x = 10 to 250. */
function band(height) {
  const bitmap = solid(260, 120, [0, 0, 0, 0])
  for (let y = 60 - height / 2; y < 60 + height / 2; y++) {
    for (let x = 10; x < 250; x++) bitmap.data.set(RED, (y * 260 + x) * 4)
  }
  return pngFile(bitmap)
}

/** One loose limb along y = 0, with two bones drawn over it that meet at the origin. */
async function openLimb(launch, folder) {
  write(folder, 'limb.png', band(60))
  const project = {
    format: 1,
    bones: [{ id: 'root', name: 'root' }],
    images: [{ id: 'image', path: 'limb.png', width: 260, height: 120, opaque: [10, 30, 240, 60] }],
    slots: [{ id: 'slot', name: 'limb', bone: 'root', part: 'part' }],
    parts: [{ id: 'part', name: 'limb', type: 'sprite', slot: 'slot', image: 'image' }],
  }
  write(folder, 'sinew.json', JSON.stringify(project))
  const studio = await launch(folder)
  await expect(studio.page.getByText('Reading the art')).toBeHidden()
  await studio.page.keyboard.press('ControlOrMeta+0')
  await studio.button('Bone').click()
  await studio.drag([-110, 0], [0, 0])
  await studio.drag([0, 0], [110, 0])
  await studio.button('Select').click()
  await studio.click([-60, 22])
  return studio
}

async function saved(studio, folder) {
  await save(studio)
  return savedProject(folder)
}

const undo = ({ page }) => page.keyboard.press('ControlOrMeta+z')
const redo = ({ page }) => page.keyboard.press('ControlOrMeta+Shift+z')
const weightOf = ({ weights }, vertex, bone) =>
  weights[vertex].find((_, i, pairs) => i % 2 === 1 && pairs[i - 1] === bone) ?? 0

function vertexNearest({ points }, x, y) {
  const gaps = points.filter((_, i) => i % 2 === 0).map((_, i) => Math.hypot(points[i * 2] - x, points[i * 2 + 1] - y))
  const vertex = gaps.indexOf(Math.min(...gaps))
  return { vertex, place: points.slice(vertex * 2, vertex * 2 + 2) }
}

test('a limb is made bendable, its weights are painted and a deformation is keyed, and each undoes', async ({
  launch,
  folder,
}) => {
  const studio = await openLimb(launch, folder)
  const { page } = studio
  const stiff = await saved(studio, folder)

  await studio.button('Make bendable').click()
  await expect(studio.toast('now bends with limb, limb 2')).toBeVisible()
  const bendable = await saved(studio, folder)
  const [mesh] = bendable.parts
  const end = vertexNearest(mesh, 120, 30)
  expect(weightOf(mesh, end.vertex, 1)).toBe(1)
  await undo(studio)
  expect(await saved(studio, folder)).toEqual(stiff)
  await redo(studio)

  await studio.button('Paint weights').click()
  await studio.type('Test pose', 90)
  await studio.button('Off').click()
  await expect.poll(() => studio.colourAt([-20, 80])).toEqual(PAINT)
  expect(await studio.colourAt([80, 20])).not.toEqual(PAINT)
  await studio.button('All', page.getByRole('group', { name: 'Colours' })).click()
  await expect.poll(async () => (await studio.colourAt([-20, 80]))[2]).toBeGreaterThan(150)
  await studio.type('Strength', 40)
  await studio.click([-end.place[1], end.place[0]])
  expect(weightOf((await saved(studio, folder)).parts[0], end.vertex, 0)).toBeCloseTo(0.4, 2)
  await undo(studio)
  expect(await saved(studio, folder)).toEqual(bendable)

  await studio.button('Animate').click()
  await studio.button('Mesh').click()
  await studio.click({ frame: 15 })
  await studio.drag(end.place, [end.place[0], end.place[1] + 50])
  await expect(studio.button('Key deform')).toHaveAttribute('aria-pressed', 'true')
  await expect.poll(() => studio.colourAt([end.place[0] - 4, end.place[1] + 25])).toEqual(PAINT)
  await save(studio)
  const halfWay = poseOf(folder, '--animation', 'animation', '--time', '0.25').parts[0].vertices
  expect(halfWay[end.vertex * 2 + 1]).toBeCloseTo(end.place[1] + 25, 0)
  await undo(studio)
  expect((await saved(studio, folder)).animations[0].tracks).toEqual([])
})

test('the detail slider shows each mesh while it is dragged, and is one undo step', async ({ launch, folder }) => {
  const studio = await openLimb(launch, folder)
  const { page } = studio
  await studio.button('Make mesh').click()
  const count = async () => parseInt(await page.getByText(/vertices, \d+ triangles/).innerText())
  const before = await count()
  const [x, y] = await studio.pointOf(page.getByRole('slider', { name: 'Detail' }))
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + 50, y, { steps: 3 })
  await expect.poll(count).toBeGreaterThan(before * 2)
  await page.mouse.up()
  await undo(studio)
  await expect.poll(count).toBe(before)
})

test('typed weights keep the sum at 1, and a lock holds', async ({ launch, folder }) => {
  const studio = await openLimb(launch, folder)
  await studio.page.keyboard.press('Shift+W')
  await studio.page.keyboard.press('w')
  await studio.button('Select', studio.page.getByRole('group', { name: 'Brush' })).click()
  await studio.drag([80, 70], [150, -70])
  await studio.type('Weight of limb', 30)
  await expect(studio.field('Weight of limb 2')).toHaveValue('70')
  await studio.button('Lock the weights of limb').click()
  await studio.button('Automatic Weights').click()
  await expect(studio.field('Weight of limb 2')).toHaveValue('70')
  await studio.button('Unlock the weights of limb').click()
  await studio.button('Automatic Weights').click()
  await expect(studio.field('Weight of limb 2')).toHaveValue('100')
})

test('paint that grows past its mesh is announced, and one click refits the mesh', async ({ launch, folder }) => {
  const studio = await openLimb(launch, folder)
  await studio.button('Make bendable').click()
  await studio.page.keyboard.press('Escape')
  write(folder, 'limb.png', band(110))
  const toast = studio.toast('reaches past its mesh')
  await expect(toast).toBeVisible()
  expect(await studio.colourAt([60, 48])).not.toEqual(PAINT)
  await studio.button('Refit', toast).click()
  await expect.poll(() => studio.colourAt([60, 48])).toEqual(PAINT)
  const [mesh] = (await saved(studio, folder)).parts
  expect(weightOf(mesh, vertexNearest(mesh, 120, 55).vertex, 1)).toBe(1)
})

test('a spring is tuned while it plays, and a follow with a negative mix goes the other way', async ({
  launch,
  folder,
}) => {
  const studio = await openLimb(launch, folder)
  const { page } = studio
  await studio.rows('Outliner', 'limb').first().click()
  await studio.button('Add Follow').first().click()
  await studio.type('Position mix X', -50)
  await studio.button('Select the target').click()
  await studio.type('Position X', -70)
  await save(studio)
  expect(poseOf(folder).bones.limb.slice(4)).toEqual([expect.closeTo(-130, 3), expect.closeTo(0, 3)])

  await studio.rows('Outliner', 'limb 2').click()
  await page.keyboard.press('j')
  await studio.button('Animate').click()
  await page.keyboard.press('Space')
  await studio.button('Cloth').click()
  await studio.type('Stiffness', 100)
  await expect(studio.button('Pause')).toBeVisible()
  await save(studio)
  // Gravity of 500 against a stiffness of 100 pulls the tip 5 px down, and the 110 px bone points at that.
  const [a, b] = poseOf(folder, '--animation', 'animation', '--time', '0.5').bones['limb 2']
  expect(b / a).toBeCloseTo(-5 / 110, 3)
})
