import { expect, test } from './fixtures'
import { named, openSample, posedOn, projectIn } from './sample'

const frames = (last) => Array.from({ length: last + 1 }, (_, i) => i)
const near = ({ x, y }) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) })

function keysOf(project, animation, name, property) {
  const { tracks, fps } = named(project.animations, animation)
  const id = named([...project.bones, ...project.constraints, ...project.parts], name)?.id
  const track = tracks.find((one) => [id, name].includes(one.target) && one.property === property)
  return (track?.keys ?? []).map(({ time, value }) => ({ frame: Math.round(time * fps * 10) / 10, value }))
}
const framesOf = (...where) => keysOf(...where).map(({ frame }) => frame)

async function animate(launch, folder) {
  const sample = await openSample(launch, folder)
  await sample.studio.button('Animate').click()
  return { ...sample, open: (name) => sample.studio.rows('Animations', name).click() }
}

test('the walk with one foot keyed; copying all keys; typing an unchanged value; undo in another animation', async ({
  launch,
  folder,
}) => {
  const { studio, page, select, press, saved, open } = await animate(launch, folder)
  const [left, right] = ['left', 'right'].map((side) => named(projectIn(folder).bones, `leg-${side}-target`).id)
  await studio.button('New Animation').click()
  await page.keyboard.type('stroll\n')
  await studio.type('Length in frames', 32)
  await select('leg-left-target')
  await studio.type('Position X', 70)
  await studio.type('Frame', 8)
  await studio.type('Position X', 10)
  await studio.type('Position Y', 38)
  const posed = await saved()
  expect(framesOf(posed, 'stroll', 'leg-left-target', 'y')).toEqual([0, 8])

  await press('Mod+a', 'Mod+c')
  await studio.type('Frame', 16)
  await press('Mod+Shift+v')
  const pasted = await saved()
  for (const frame of frames(15)) {
    const [was, now] = [posed, pasted].map((project) => posedOn(project, 'stroll', frame))
    expect([now.joint(left), now.joint(right)]).toEqual([near(was.joint(left)), near(was.joint(right))])
  }
  await press('c', 'Mod+a', '5')
  const walk = await saved()
  for (const frame of frames(16)) {
    const [first, second] = [frame, frame + 16].map((one) => posedOn(walk, 'stroll', one))
    // The left hip is 29 px ahead of the right.
    expect([second.joint(right).x + 29, second.joint(left).x - 29]).toEqual(
      [left, right].map((id) => expect.closeTo(first.joint(id).x, 1)),
    )
  }

  await open('run')
  await press('Mod+a', 'Mod+c')
  await studio.button('New Animation').click()
  await page.keyboard.type('dash\n')
  await press('Mod+v')
  const { animations } = await saved()
  expect(named(animations, 'dash').delays).toEqual(named(animations, 'run').delays)

  await open('idle')
  await press('Mod+z')
  await expect(studio.rows('Animations', 'dash')).toHaveAttribute('aria-selected', 'true')
  await select('head')
  await press('Delete')
  await expect(studio.toast('Select keys to delete them')).toBeVisible()
})

test('reversing, Alt-dragging, adding an event, scaling and pasting after a mesh edit', async ({ launch, folder }) => {
  const { studio, page, select, press, saved, open } = await animate(launch, folder)
  const start = projectIn(folder)
  await open('idle')
  await press('Mod+a', 'Shift+R')
  const reversed = await saved()
  const [eyes, tail] = [named(start.slots, 'eyes').id, named(start.bones, 'tail-tip').id]
  for (const frame of frames(120)) {
    const [was, now] = [posedOn(start, 'idle', 120 - frame), posedOn(reversed, 'idle', frame)]
    expect([now.partIn(eyes), now.tip(tail)]).toEqual([was.partIn(eyes), near(was.tip(tail))])
  }

  await open('walk')
  const hips = (frame) => ({ frame, row: 'hips' })
  await studio.click(hips(3))
  await page.keyboard.down('Shift')
  await studio.click(hips(18))
  await page.keyboard.up('Shift')
  await page.keyboard.down('Alt')
  await studio.drag(hips(3), hips(4))
  await page.keyboard.up('Alt')
  expect(framesOf(await saved(), 'walk', 'hips', 'y')).toEqual([0, 3, 4, 9, 15, 18, 19, 24, 30])

  await open('jump')
  await studio.type('Frame', 27)
  await press('e')
  await page.keyboard.type('dust\n')
  const dusty = await saved()
  for (const name of ['footstep', 'land'])
    expect(keysOf(dusty, 'jump', name, 'event')).toEqual(keysOf(start, 'jump', name, 'event'))
  expect(framesOf(dusty, 'jump', 'dust', 'event')).toEqual([27])

  await press('Mod+a', 'Mod+Shift+ArrowRight')
  const { markers } = named((await saved()).animations, 'jump')
  expect(markers.map(({ time }) => Math.round(time * 30))).toEqual([0, 16, 38, 54, 70])

  await press('Mod+c', '1')
  await select('tail')
  await press('q')
  await page.getByRole('slider', { name: 'Detail' }).press('ArrowRight')
  await studio.button('Done').click()
  await press('2')
  await studio.button('New Animation').click()
  await page.keyboard.type('leap\n')
  await press('Mod+v')
  const pasted = await saved()
  expect(named(pasted.parts, 'tail').points).not.toEqual(named(start.parts, 'tail').points)
  expect(keysOf(pasted, 'leap', 'tail', 'deform')).toEqual(keysOf(pasted, 'jump', 'tail', 'deform'))

  await press('1')
  await select('satchel')
  await press('Delete', '2', 'Mod+v')
  await expect(studio.toast('There was no place here for “satchel”')).toBeVisible()
})

test('a closed loop stays closed through FK, a first deform key and a change of frame rate', async ({
  launch,
  folder,
}) => {
  const { studio, select, press, saved, open } = await animate(launch, folder)
  await open('walk')
  await select('arm-left-target')
  await studio.type('Frame', 10)
  await studio.button('Switch to FK here').click()
  await studio.type('Frame', 20)
  await studio.button('Switch to IK here').click()
  const switched = await saved()
  const arm = named(switched.constraints, 'arm-left').id
  expect(frames(30).map((frame) => posedOn(switched, 'walk', frame).value(arm, 'mix'))).toEqual(
    frames(30).map((frame) => Number(frame < 10 || frame >= 20)),
  )

  await select('tail')
  await press('q', 'Mod+a', 'Alt+Shift+ArrowUp', 'v')
  const deform = keysOf(await saved(), 'walk', 'tail', 'deform')
  expect([deform.map(({ frame }) => frame), deform.at(-1).value]).toEqual([[0, 20, 30], []])

  await press('Escape', 'Escape')
  await open('run')
  await studio.type('Frames a second', 24)
  await expect(studio.field('Length in frames')).toHaveValue('14.4')
  await press('End', 'k')
  await expect(studio.field('Frame')).toHaveValue('14.4')
  await press('ArrowLeft', 'k')
  await expect(studio.field('Frame')).toHaveValue('14')
  const slowed = await saved()
  const [first, last] = [0, 14.4].map((frame) => posedOn(slowed, 'run', frame))
  const tips = (posed) => slowed.bones.filter(({ name }) => !name.startsWith('scarf')).map(({ id }) => posed.tip(id))
  expect(tips(last)).toEqual(tips(first).map(near))
})
