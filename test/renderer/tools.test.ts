import { expect, test } from 'vitest'
import { placePictures } from '../../shared/edit/art/place-art'
import { addIk } from '../../shared/edit/constraints/ik'
import { patch } from '../../shared/edit/records'
import { at, idOf, largestGap, leg, legWithFoot, loose, near, picture, verticesOf } from '../shared/edit/rigs'
import { solid } from '../support/art-files'
import { openEditor } from './driver'

test('a click goes through transparent pixels to the art beneath', async () => {
  const halfClear = solid(40, 100, [0, 0, 0, 255])
  halfClear.data.fill(0, 0, 40 * 50 * 4)
  const { click, selected } = await openEditor(loose(['back', 100, 100], ['front', 100, 100]), { front: halfClear })
  click([100, 130])
  expect(selected()).toEqual(['back'])
  click([100, 70], { shift: true })
  expect(selected()).toEqual(['back', 'front'])
  click([300, 300])
  expect(selected()).toEqual([])
})

test('the handles of art turn and scale it about its centre', async () => {
  const { editor, click, drag } = await openEditor(loose(['card', 100, 100]))
  click([100, 100])
  drag([
    [120, 150],
    [140, 200],
  ])
  expect(largestGap(verticesOf(editor.project), [60, 0, 140, 0, 140, 200, 60, 200])).toBeLessThan(0.01)
  drag([
    [128, 128],
    [0, 200],
  ])
  expect(largestGap(verticesOf(editor.project), [200, 60, 200, 140, 0, 140, 0, 60])).toBeLessThan(0.01)
})

test('bones chain from tips and take their art; one begun elsewhere starts a chain beside the last', async () => {
  const start = loose(['thigh', 100, 250], ['shin', 100, 150])
  const { editor, drag, press } = await openEditor(start)
  press('B')
  drag([
    [100, 295],
    [100, 200],
  ])
  drag([
    [103, 198],
    [100, 105],
  ])
  drag([
    [300, 295],
    [300, 200],
  ])
  const { bones, slots } = editor.project
  const nameOf = (id) => bones.find((bone) => bone.id === id)?.name
  expect(bones.map(({ name, parent }) => `${name} < ${nameOf(parent)}`).slice(1)).toEqual([
    'thigh < root',
    'shin < thigh',
    'bone < root',
  ])
  expect(slots.map(({ bone }) => nameOf(bone))).toEqual(['thigh', 'shin'])
  expect(editor.posed.joint(idOf(bones, 'shin'))).toEqual(near(100, 200))
  expect(largestGap(verticesOf(editor.project), verticesOf(start))).toBeLessThan(0.01)
})

test('art turns about the point that the Anchor tool pinned', async () => {
  const { editor, click, drag, press } = await openEditor(loose(['door', 100, 100]))
  press('A')
  click([90, 60])
  press('V')
  press('2')
  drag([
    [110, 140],
    [10, 80],
  ])
  expect(largestGap(verticesOf(editor.project, editor.moment), [100, 50, 100, 90, 0, 90, 0, 50])).toBeLessThan(0.01)
})

test('a bone follows the pointer round, also under a mirrored parent', async () => {
  const { project, root, arm } = leg()
  const { editor, drag } = await openEditor(patch(project, 'bones', root, { scaleX: -1 }))
  drag([
    [-170, 300],
    [-100, 370],
  ])
  expect(editor.posed.tip(arm)).toEqual(near(-100, 400))
})

test('dragging an IK limb keys its target in one undo step, and leaves the rest pose', async () => {
  const { project, shin } = leg()
  const { editor, drag, press } = await openEditor(addIk(project, [shin]).project)
  press('2')
  const before = editor.project
  editor.playback.seek(10)
  drag([
    [10, 50],
    [30, 60],
    [50, 80],
  ])
  expect(editor.posed.tip(shin)).toEqual(near(40, 30))
  expect(editor.project.bones).toBe(before.bones)
  press('Mod+Z')
  expect(editor.project).toBe(before)
})

test('a cancelled drag leaves no trace', async () => {
  const { project } = leg()
  const { editor, pull } = await openEditor(project)
  pull([
    [170, 300],
    [100, 370],
  ])
  expect(editor.project).not.toBe(project)
  editor.tools.cancel()
  expect(editor.project).toBe(project)
  expect(editor.document.unsaved).toBe(false)
})

test('the Parent tool links what is dragged to where it is dropped, and says why when it cannot', async () => {
  const { project, thigh, arm } = leg()
  const { editor, drag, press } = await openEditor(project)
  press('P')
  drag([
    [150, 300],
    [10, 150],
  ])
  expect(editor.project.bones.find(({ id }) => id === arm).parent).toBe(thigh)
  drag([
    [10, 150],
    [150, 300],
  ])
  expect(editor.toasts.list).toMatchObject([
    { tone: 'error', message: expect.stringContaining('cannot go under itself') },
  ])
})

test('small art that lies on a piece comes along with it, until a bone of its own is drawn', async () => {
  const eye = placePictures(loose(['head', 100, 100], ['hat', 160, 100]), [picture('eye', 10, 20)], {
    centre: at(112, 120),
  })
  const { editor, drag, press } = await openEditor(eye.project)
  const owners = () => editor.project.slots.map(({ bone }) => editor.project.bones.find(({ id }) => id === bone).name)
  press('B')
  drag([
    [90, 55],
    [90, 145],
  ])
  expect(owners()).toEqual(['head', 'root', 'head'])
  drag([
    [112, 112],
    [112, 128],
  ])
  expect(owners()).toEqual(['head', 'root', 'eye'])
})

test('a bone takes the piece that it fits, not the one on top, unless that one is selected', async () => {
  const start = placePictures(loose(['thigh', 100, 100]), [picture('fist', 80, 80)], { centre: at(100, 130) }).project
  const { editor, drag, press } = await openEditor(start)
  const drawn = () => {
    drag([
      [100, 148],
      [100, 55],
    ])
    return editor.project.bones.at(-1).name
  }
  press('B')
  expect(drawn()).toBe('thigh')
  press('Mod+Z')
  editor.selection.set([idOf(start.slots, 'fist')])
  expect(drawn()).toBe('fist')
})

test('with nothing selected, a bone hangs from the rigged art that it begins on', async () => {
  const { project, arm } = leg()
  const { editor, drag, press } = await openEditor(project)
  press('B')
  drag([
    [160, 330],
    [260, 400],
  ])
  expect(editor.project.bones.at(-1).parent).toBe(arm)
})

test('the Pose tool leads a limb that has IK by its foot', async () => {
  const { project, shin } = legWithFoot()
  const { editor, drag, press } = await openEditor(addIk(project, [shin]).project)
  press('T')
  drag([
    [25, -6],
    [65, 44],
  ])
  expect(editor.posed.tip(shin)).toEqual(near(40, 50))
})
