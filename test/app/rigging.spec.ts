import { pngFile, solid } from '../support/art-files'
import { choose, countPixels, expect, poseOf, save, savedProject, sinew, test, write } from './fixtures'

const RED = [230, 40, 40, 255]
const BLUE = [40, 90, 230, 255]
const closeTo = (...values) => values.map((value) => expect.closeTo(value, 0))

/** A body, and an arm of two pieces that lies along y = 200 from x = 40 to 240. All of it is loose. */
function armProject(folder) {
  const pieces = { body: [0, 150, 80, 160], 'left-upper': [90, 200, 100, 30], 'left-lower': [190, 200, 100, 30] }
  const project = { format: 1, bones: [{ id: 'root', name: 'root' }], images: [], slots: [], parts: [] }
  for (const [name, [x, y, width, height]] of Object.entries(pieces)) {
    write(folder, `${name}.png`, pngFile(solid(width, height, RED)))
    project.images.push({ id: `i ${name}`, path: `${name}.png`, width, height, opaque: [0, 0, width, height] })
    project.slots.push({ id: name, name, bone: 'root', part: `p ${name}`, anchorX: -x, anchorY: -y })
    project.parts.push({ id: `p ${name}`, name, type: 'sprite', slot: name, image: `i ${name}` })
  }
  write(folder, 'sinew.json', JSON.stringify(project))
}

async function openArm(launch, folder) {
  armProject(folder)
  const studio = await launch(folder)
  await expect(studio.page.getByText('Reading the art')).toBeHidden()
  await studio.page.keyboard.press('ControlOrMeta+0')
  return studio
}

test('from loose parts to two posable arms: bones, the Pose tool, IK, a limit, stretch, a mirror and a split', async ({
  launch,
  folder,
}) => {
  const studio = await openArm(launch, folder)
  const { page } = studio
  await studio.button('Bone').click()
  await studio.drag([40, 200], [140, 200])
  await studio.drag([140, 200], [240, 200])
  await studio.button('Pose').click()
  await studio.drag([240, 200], [140, 100])
  await expect(studio.field('Rotation')).toHaveValue(/^-?90$/)

  await page.keyboard.press('i')
  await page.getByRole('checkbox', { name: 'Limit left-upper' }).click()
  await studio.type('Stretch', 100)
  await studio.drag([140, 100], [280, 20])
  await studio.rows('Outliner', 'left-upper').first().click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Mirror to the Other Side' }).click()
  await studio.rows('Outliner', 'right-lower').first().click()
  await page.keyboard.press('s')
  await expect(studio.field('Number of bones')).toBeFocused()
  await page.keyboard.type('4')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { name: '4 selected' })).toBeVisible()
  await studio.rows('Outliner', 'right-lower IK').click()
  await studio.button('Even arc').click()
  await studio.button('Apply earlier').click()
  await save(studio)

  expect(savedProject(folder).constraints).toMatchObject([
    { name: 'right-lower IK', solver: 'arc', stretch: 1 },
    { name: 'left-lower IK' },
  ])
  // The targets are 300 px from the shoulders, so each arm is half as long again.
  const { bones } = poseOf(folder)
  expect(bones['left-lower'].slice(4)).toEqual(closeTo(160, 110))
  expect(bones['right-lower 3'].slice(4)).toEqual(closeTo(-220, 65))

  await page.getByRole('tab', { name: 'History' }).click()
  await studio.rows('History', 'Start').click()
  await page.getByRole('tab', { name: 'Outliner' }).click()
  await expect(studio.rows('Outliner')).toHaveCount(4)
})

test('the inspector shows mixed values and edits the whole selection; the picker tints', async ({ launch, folder }) => {
  const studio = await openArm(launch, folder)
  const { page } = studio
  await studio.drag([60, 260], [260, 160])
  await expect(studio.field('Position X')).toHaveAttribute('placeholder', 'Mixed')
  await expect(studio.field('Position Y')).toHaveValue('200')
  const [x, y] = await studio.pointOf(studio.field('Position X'))
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + 20, y, { steps: 3 })
  await page.mouse.up()
  await studio.type('Position Y', '100 + 20')
  await choose(studio, 'Blend', 'Screen')
  await studio.button('Tint colour').click()
  await page.getByRole('slider', { name: 'Saturation and brightness' }).press('ArrowDown')
  await page.keyboard.press('Escape')
  await studio.click([0, 300])
  await save(studio)
  const look = { anchorY: -120, blend: 'screen', red: expect.closeTo(0.98, 2) }
  expect(savedProject(folder).slots.slice(1)).toMatchObject([
    { anchorX: -110, ...look },
    { anchorX: -210, ...look },
  ])
})

test('a skin is made from a folder in one click, and what is worn, hidden and locked is remembered', async ({
  launch,
  folder,
}) => {
  write(folder, 'armour/body.png', pngFile(solid(80, 160, BLUE)))
  write(folder, 'armour/plume.png', pngFile(solid(8, 8, BLUE)))
  let studio = await openArm(launch, folder)
  await studio.page.getByRole('tab', { name: 'Skins' }).click()
  await studio.button(/Skin from “armour”/).click()
  await expect(studio.toast('got 1 image. No art is named like plume')).toBeVisible()
  await expect.poll(() => studio.colourAt([20, 150])).toEqual(BLUE.slice(0, 3))
  for (const [name, flag] of [
    ['left-lower', 'Hide'],
    ['body', 'Lock'],
  ]) {
    await studio.rows('Outliner', name).hover()
    await studio.button(flag, studio.rows('Outliner', name)).click()
  }
  await save(studio)
  await expect.poll(() => savedProject(folder, '.sinew/view.json').locked).toEqual(['body'])
  await studio.quit()

  studio = await launch(folder)
  await expect(studio.page.getByRole('checkbox', { name: 'Wear armour' })).toBeChecked()
  await expect.poll(() => studio.colourAt([20, 150])).toEqual(BLUE.slice(0, 3))
  expect(countPixels(await studio.picture([142, 190, 148, 210]), (red) => red > 200)).toBe(0)
  await studio.click([20, 150])
  await expect(studio.rows('Outliner', 'body')).toHaveAttribute('aria-selected', 'false')
  expect(poseOf(folder, '--skin', 'armour').parts).toHaveLength(3)
})

test('an outliner of thousands of rows holds only those in view, and is searched and walked by keyboard', async ({
  launch,
  folder,
}) => {
  const bones = Array.from({ length: 3000 }, (_, i) => ({
    id: `b${i}`,
    name: `bone ${i}`,
    parent: i % 10 === 0 ? null : `b${i - 1}`,
    x: i % 10 === 0 ? i : 9,
  }))
  write(folder, 'sinew.json', JSON.stringify({ format: 1, bones }))
  const studio = await launch(folder)
  const { keyboard } = studio.page
  const name = studio.page.getByRole('textbox', { name: 'Name' })
  await studio.rows('Outliner', 'bone 0').click()
  await keyboard.press('End')
  await expect(studio.rows('Outliner', 'bone 2999')).toBeInViewport()
  expect(await studio.rows('Outliner').count()).toBeLessThan(60)
  for (const key of ['ArrowLeft', 'ArrowLeft']) await keyboard.press(key)
  await expect(studio.rows('Outliner', 'bone 2998')).toHaveAttribute('aria-expanded', 'false')

  await keyboard.press('ControlOrMeta+f')
  await keyboard.type('1502')
  await expect(studio.rows('Outliner')).toHaveCount(3)
  await keyboard.press('Enter')
  await expect(name).toHaveValue('bone 1502')
  await studio.drag(studio.rows('Outliner', 'bone 1500'), studio.rows('Outliner', 'bone 1502'))
  await expect(studio.toast('cannot go under itself')).toBeVisible()
})

test('the palette runs commands; shortcuts, view options, panels and the window are as they were left', async ({
  launch,
  folder,
}) => {
  let studio = await openArm(launch, folder)
  const { page } = studio
  await page.keyboard.press('ControlOrMeta+k')
  await page.keyboard.type('flip prev')
  await page.keyboard.press('Enter')
  await expect(studio.button('End flip preview')).toBeVisible()
  expect((await studio.pointOf([200, 200]))[0]).toBeLessThan((await studio.pointOf([0, 200]))[0])
  await expect.poll(() => studio.colourAt([200, 200])).toEqual(RED.slice(0, 3))

  await page.keyboard.press('?')
  await studio.button(/^Shortcut for Bone Tool/).click()
  await page.keyboard.press('h')
  await expect(page.getByText('H was taken from “Hand Tool”')).toBeVisible()
  await studio.button('Done').click()
  await studio.button('View options').click()
  await page.getByRole('radio', { name: 'White' }).click()
  await page.getByRole('checkbox', { name: /^Grid/ }).click()
  await page.keyboard.press('Escape')
  await page.getByRole('tab', { name: 'Draw order' }).click()
  await page.getByRole('separator', { name: 'Resize inspector' }).press('ArrowLeft')
  await studio.resize(1100, 700)
  const closed = studio.app.waitForEvent('close')
  await studio.app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
  await closed

  studio = await launch(folder)
  expect(await studio.page.evaluate(() => innerWidth)).toBe(1100)
  await expect(studio.page.getByRole('separator', { name: 'Resize inspector' })).toHaveAttribute('aria-valuenow', '296')
  await expect(studio.page.getByRole('tab', { name: 'Draw order' })).toHaveAttribute('aria-selected', 'true')
  await studio.page.keyboard.press('h')
  await expect(studio.button('Bone')).toHaveAttribute('aria-pressed', 'true')
  await studio.page.keyboard.press('ControlOrMeta+0')
  // Between the lines at x = 64 and x = 96 there is none; on the second there is one.
  expect(await studio.colourAt([80.5, 48.5])).toEqual([255, 255, 255])
  expect((await studio.colourAt([96.5, 48.5]))[0]).toBeLessThan(250)
})

test('a pen drags, two fingers pan, and a pinch zooms', async ({ launch, folder }) => {
  const studio = await openArm(launch, folder)
  const { page } = studio
  const session = await page.context().newCDPSession(page)
  const send = (type, [x, y], more) => session.send('Input.dispatchMouseEvent', { type, x, y, ...more })
  const pen = { pointerType: 'pen', button: 'left', force: 0.5, clickCount: 1 }
  const [from, to] = [await studio.pointOf([20, 120]), await studio.pointOf([50, 120])]
  await send('mousePressed', from, { ...pen, buttons: 1 })
  await send('mouseMoved', to, { ...pen, buttons: 1 })
  await send('mouseReleased', to, { ...pen, buttons: 0 })
  await expect(studio.field('Position X')).toHaveValue('30')

  await send('mouseWheel', from, { deltaX: 30, deltaY: -20 })
  await expect.poll(() => studio.pointOf([20, 120])).toEqual([from[0] - 30, from[1] + 20])
  await send('mouseWheel', from, { deltaX: 0, deltaY: -10, modifiers: 2 })
  await expect(studio.button(/%$/)).toHaveText('111 %')
})

for (const scale of [1.25, 1.5, 2]) {
  test(`the stage is sharp, and clicks land where they point, at ${scale * 100} % display scale`, async ({
    launch,
    folder,
  }) => {
    write(folder, 'dot.png', pngFile(solid(8, 8, RED)))
    sinew('import', folder, folder)
    const studio = await launch(`--force-device-scale-factor=${scale}`, folder)
    await studio.page.keyboard.press('Shift+b')
    await studio.click([4.5, 4])
    await expect(studio.rows('Outliner', 'dot')).toHaveAttribute('aria-selected', 'false')
    await studio.click([3.5, 4])
    await expect(studio.rows('Outliner', 'dot')).toHaveAttribute('aria-selected', 'true')
    const sharpness = await studio.stage
      .locator('canvas')
      .evaluateAll((all) => all.map((canvas) => canvas.width / canvas.getBoundingClientRect().width))
    expect(sharpness).toEqual([expect.closeTo(scale, 2), expect.closeTo(scale, 2)])
  })
}
