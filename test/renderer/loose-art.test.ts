import { expect, test } from 'vitest'
import { dropPictures } from '../../renderer/editor/art/placing'
import { fitMotion } from '../../renderer/editor/camera/framing'
import { dropOnSlot } from '../../renderer/editor/rig/thing-edits'
import { placePictures } from '../../shared/edit/art/place-art'
import { newProject } from '../../shared/edit/bones'
import { patch, patchAll } from '../../shared/edit/records'
import { KEY_DEFAULTS } from '../../shared/model/defaults'
import { artOf, at, idOf, leg, loose, picture } from '../shared/edit/rigs'
import { accept, openEditor } from './driver'

test('art that is dropped on other art can join its slot, and stays where it was', async () => {
  const { project } = leg()
  const { editor } = await openEditor(project)
  const [shin, arm] = [project.slots[1], project.slots[2]]
  dropOnSlot(editor, [arm.id], shin)
  accept(editor)
  expect(editor.project.slots.map(({ name, part }) => [name, part])).toEqual([
    ['thigh', project.slots[0].part],
    ['shin', shin.part],
  ])
  const swapped = patch(editor.project, 'slots', shin.id, { part: arm.part })
  expect(artOf(swapped, 'shin')).toEqual(artOf(project, 'arm').map((value) => expect.closeTo(value, 2)))
})

test('one command shows the art of a limb that was hidden in the paint program', async () => {
  const { project, thigh } = leg()
  const { editor, run } = await openEditor(
    patchAll(
      project,
      'slots',
      project.slots.map(({ id }) => id),
      { part: null },
    ),
  )
  editor.selection.set([thigh])
  run('showParts')
  expect(editor.project.slots.map(({ part }) => part)).toEqual([project.slots[0].part, project.slots[1].part, null])
})

test('a repeated name keeps the number that the artist gave it', () => {
  const { slots } = loose(['Layer 6', 0, 0], ['Layer 6', 0, 0], ['Layer 7', 0, 0], ['arm', 0, 0], ['arm', 0, 0])
  expect(slots.map(({ name }) => name)).toEqual(['Layer 6', 'Layer 6 (2)', 'Layer 7', 'arm', 'arm 2'])
})

test.each([
  [16, 24, 'crisp'],
  [200, 1, 'smooth'],
])('the first art, %d px wide, shows at %d times its size, and may be %s', async (side, zoom, filter) => {
  const art = picture('body', side, side)
  const { editor } = await openEditor(placePictures(newProject(), [art], { centre: at(0, 0) }).project)
  editor.edits.apply('Start again', newProject)
  dropPictures(editor, [art], { point: at(0, 0) })
  for (const { actions } of editor.toasts.list) actions[0].run()
  expect([editor.camera.zoom, editor.project.filter]).toEqual([zoom, filter])
})

test('swapping limbs says so when nothing that was copied has a twin, though other bones have', async () => {
  const { project, thigh, shin, arm } = leg()
  const paired = patch(patch(project, 'bones', thigh, { name: 'left eye' }), 'bones', shin, { name: 'right eye' })
  const { editor, run } = await openEditor(paired)
  editor.playback.setMode('animate')
  const warnsOf = (bone) => {
    editor.selection.set([bone])
    run('copyPose')
    run('pasteSwapped')
    return editor.toasts.list.some(({ tone }) => tone === 'warning')
  }
  expect([idOf(paired.bones, 'left eye'), arm].map(warnsOf)).toEqual([false, true])
})

test('the view can frame a whole motion, however far it goes from the rest pose', async () => {
  const project = loose(['ball', 0, 0])
  const { editor } = await openEditor(project)
  editor.playback.setMode('animate')
  const keys = [0, 1].map((time) => ({ ...KEY_DEFAULTS, time, value: time * 3000 }))
  const tracks = [{ target: project.bones[0].id, property: 'x', keys }]
  editor.edits.apply('Key', (current) =>
    patch(current, 'animations', current.animations[0].id, { duration: 1, loop: false, tracks }),
  )
  fitMotion(editor, editor.project.animations[0])
  expect(editor.camera.centre).toEqual(at(1500, 0))
})

test('a first GIF of a large rig is scaled down to be shared, unlike a sheet or pixel art', async () => {
  const { project } = placePictures(newProject(), [picture('giant', 1400, 900)], { centre: at(0, 0) })
  const scalesOf = async (rig) => {
    const { editor } = await openEditor(rig)
    return ['gif', 'sheet'].map((format) => editor.exporting.setupOf(format).scale)
  }
  expect([await scalesOf(project), await scalesOf({ ...project, filter: 'crisp' })]).toEqual([
    [0.5, 1],
    [1, 1],
  ])
})

test.each([
  [16, 8],
  [200, 300],
])('the first art, %d px high and dropped 300 px up, has its middle at %d', async (side, y) => {
  const art = picture('body', side, side)
  const { editor } = await openEditor(placePictures(newProject(), [art], { centre: at(0, 0) }).project)
  editor.edits.apply('Start again', newProject)
  dropPictures(editor, [art], { point: at(0, 300) })
  const { vertices } = editor.posed.shownParts()[0]
  expect((vertices[1] + vertices[5]) / 2).toBe(y)
})
