import { expect, test } from 'vitest'
import { get } from '../../shared/model/query'
import { Posed } from '../../shared/pose/posed'
import { at, moving, track, valueAt } from '../shared/edit/motion'
import { near } from '../shared/edit/rigs'
import { documentOf } from '../support/documents'
import { accept, openEditor } from './driver'

/** The left arm points left and is raised by 30°. */
async function pasteOnOtherArm(rightRotation) {
  const bones = [
    { id: 'root' },
    { id: 'left', name: 'left arm', parent: 'root', x: -10, rotation: 180, length: 100 },
    { id: 'right', name: 'right arm', parent: 'root', x: 10, rotation: rightRotation, length: 100 },
  ]
  const tracks = [{ ...track('rotation', [0, -30]), target: 'left' }]
  const { editor, press, run } = await openEditor(documentOf({ bones, animations: [{ id: 'a', fps: 10, tracks }] }))
  press('2')
  editor.selection.set(['left'])
  run('copyPose')
  run('pasteSwapped')
  return editor
}

test('swapping the limbs of a rig seen from the front offers to flip them too, in the same undo step', async () => {
  const editor = await pasteOnOtherArm(0)
  const tip = () => new Posed(editor.project, at(0)).tip('right')
  const x = 10 + 100 * Math.cos(Math.PI / 6)
  expect(tip()).toEqual(near(x, -50))
  accept(editor, 'Swap and flip instead')
  expect([tip(), editor.document.history.past.length]).toEqual([near(x, 50), 1])
})

test('a rig seen from the side gets no such offer', async () => {
  const { toasts, document } = await pasteOnOtherArm(170)
  expect([document.history.past.length, toasts.list.flatMap(({ actions = [] }) => actions)]).toEqual([1, []])
})

/** Copies keys that move `bone`, and pastes them into a project with these bones. */
async function pasteInto(bones) {
  const source = await openEditor(moving([track('x', [0, 0], [0.5, 20])]))
  for (const key of ['2', 'Mod+A', 'Mod+C']) source.press(key)
  const { studio, editor, press } = await openEditor(documentOf({ bones, animations: [{ id: 'a', fps: 10 }] }))
  studio.clipboard.motion = { ...source.studio.clipboard.motion, folder: 'elsewhere' }
  for (const key of ['2', 'Mod+V']) press(key)
  return editor
}

test('keys from another project go by name, and not to what has the same id there', async () => {
  const { project } = await pasteInto([
    { id: 'bone', name: 'stranger' },
    { id: 'namesake', name: get(moving([]).bones, 'bone').name },
  ])
  expect([valueAt(project, 0.5, 'x', 'namesake'), valueAt(project, 0.5, 'x', 'bone')]).toEqual([20, 0])
})

test('keys that fit nothing are not pasted, and it says so', async () => {
  const { document, toasts } = await pasteInto([{ id: 'bone', name: 'stranger' }])
  expect(document.history.past).toEqual([])
  expect(toasts.list.at(-1).message).toContain('Nothing was pasted')
})
